// A real terminal, which tmux provides on a socket of its own.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import * as assert from "uvu/assert";

export function terminalIn(cwd: string) {
  const env = { ...process.env, XDG_STATE_HOME: join(cwd, "state"), LC_ALL: "C.UTF-8", TMUX: undefined };

  function tmux(...args: string[]) {
    return spawnSync("tmux", ["-u", "-f", "/dev/null", "-S", join(cwd, "socket"), ...args], {
      cwd,
      env,
      encoding: "utf8",
    });
  }

  /** Waits until the screen ends in this. */
  async function sees(ending: RegExp) {
    let screen = "";
    for (let looks = 0; looks < 1_200; looks++, await pause(50)) {
      screen = tmux("capture-pane", "-p", "-J").stdout.replace(/ +$/gm, "").trimEnd();
      if (new RegExp(`${ending.source}$`).test(screen)) return;
    }
    assert.unreachable(`the screen never ended in ${ending}:\n${screen}`);
  }

  return { tmux, sees };
}
