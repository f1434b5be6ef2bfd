// The REPL on a real terminal, which tmux provides.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { suite } from "../harness.ts";
import { ENDLESS, ENDLESS_BUDGET } from "../lsp/endless.ts";
import { BIN, folderWith, nuproof } from "../scripts.ts";
import { terminalIn } from "../terminal.ts";

const test = suite("the REPL on a terminal", { needs: ["tmux"] });
const cwd = folderWith({ "taken.nup": "precious", "live.nup": "def live = true" });
const { tmux, sees } = terminalIn(cwd);

const press = (...keys: string[]) => tmux("send-keys", ...keys);
const type = (text: string) => tmux("send-keys", "-l", text);

async function enter(line: string, ending: RegExp) {
  type(line);
  press("Enter");
  await sees(ending);
}

async function complete(start: string, ending: RegExp) {
  type(start);
  await sees(new RegExp(start.replaceAll("\\", "\\\\")));
  press("Tab");
  await sees(ending);
}

test("a whole sitting", async () => {
  const twice = 'for run in 1 2; do "$@"; echo "exit $?"; done; read line';
  tmux(
    "new-session",
    "-d",
    "-x",
    "140",
    "-y",
    "50",
    "sh",
    "-c",
    twice,
    "sh",
    process.execPath,
    BIN,
    "repl",
    ...ENDLESS_BUDGET,
  );
  await sees(/nu>/);
  await complete("def never = \\lam", /def never = λ/);
  await enter("x:ν.", /\n\.\.>/);
  await enter("false", /never : ν → o\nnu>/);
  await complete("theorem t : νn. λx:ν. x = n ≈ nev", /≈ never/);
  await enter("", /1 goal\n.*\nproof>/);
  await enter("span [<n]", /~\[<n\] never\nproof>/);

  // Ctrl-C, in a line and in a search.
  type("rubbish");
  await sees(/rubbish/);
  press("C-c");
  await sees(/rubbish\^C\nproof>/);
  await enter(`have h : ${ENDLESS} by auto`, /auto/);
  press("C-c");
  await sees(/Interrupted.*\nproof>/);
  await complete("rel_la", /rel_lam/);
  await enter("", /x = n ~\[<n\] false\nproof>/);
  await enter(":undo", /Undid: rel_lam\n1 goal\n.*\nproof>/);
  press("Up", "Up");
  await sees(/proof> rel_lam/);
  await enter("", /false\nproof>/);
  await enter("auto", /t is proved.*\nnu>/);

  await complete(":load li", /live\.nup/);
  await enter("", /Loaded.*\nnu>/);
  writeFileSync(join(cwd, "live.nup"), "def live = false");
  await enter("live", /Changed on disk.*\nfalse : o\nnu>/);

  press("C-d");
  await sees(/Leave anyway\? \(y\/N\)/);
  await enter("n", /n\nnu>/);
  await enter(":save taken.nup", /Overwrite it\? \(y\/N\)/);
  await enter("", /Nothing was saved.\nnu>/);
  assert.is(readFileSync(join(cwd, "taken.nup"), "utf8"), "precious");
  press("Up", "Enter");
  await sees(/Overwrite it\? \(y\/N\)/);
  await enter("y", /Saved 1 theorem.*\nnu>/);
  assert.is(nuproof(["check", "taken.nup"], { cwd }).status, 0);
  press("C-d");

  await sees(/exit 0\n.*\nnu>/);
  press("Up");
  await sees(/nu> :save taken.nup/);
  press("C-u", "C-d");
  await sees(/exit 0/);
});

test.after(() => tmux("kill-server"));
test.run();
