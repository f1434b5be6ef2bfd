import { suite } from "../harness.ts";
import { ENDLESS, ENDLESS_BUDGET } from "../lsp/endless.ts";
import { BIN, folderWith } from "../scripts.ts";
import { terminalIn } from "../terminal.ts";

const test = suite("progress on a terminal", { needs: ["tmux"] });

for (const [args, shown] of [
  [["check", "long.nup"], /\[\d+ s\] Checking declaration 1 of 1: long.nup/],
  [["decide", "--strict", ENDLESS], /\[\d+ s\] Deciding/],
] as const) {
  test(`${args[0]} shows it inside one long search, and Ctrl-C ends that`, async () => {
    const { tmux, sees } = terminalIn(folderWith({ "long.nup": `theorem long : ${ENDLESS} by auto` }));
    const shell = 'trap : INT; "$@"; echo "exit $?"; read line';
    tmux("new-session", "-d", "sh", "-c", shell, "sh", process.execPath, BIN, ...args, ...ENDLESS_BUDGET);
    try {
      await sees(shown);
      tmux("send-keys", "C-c");
      await sees(/exit 130/);
    } finally {
      tmux("kill-server");
    }
  });
}

test.run();
