import { join } from "node:path";
import { EXIT } from "../../node/exit-codes.ts";
import { print } from "../../node/output.ts";
import { GARBLED_NAME, isGarbledName } from "../../node/system.ts";
import { writeNew } from "../../node/write.ts";
import { harmless } from "../../report/terminal.ts";
import { defineOptions, UsageError, type ArgumentsOf } from "../command.ts";
import { WORKFLOW_PATH, workflowAdvice } from "../workflow-advice.ts";

const SCRIPT = `--| A function that compares its argument with a secret name.
def is_secret = νn. λx:ν. x = n

--| Nobody can guess the secret, so the answer is always \`false\`.
theorem unguessable : is_secret ≈ λx:ν. false
proof
  span [<n]  -- n stays private to the left side
  rel_lam    -- both sides are given the same x
  cases x    -- which can only be a name other than n
  eval
qed

--| One name for all calls differs from a name for each. \`auto\` finds a program that shows it.
theorem sharing : νn. λb:o. n ≉ λb:o. new by auto

--| Every symbol has an ASCII spelling.
theorem in_ascii : nu a b. a = b ~~ false by auto
`;

const WORKFLOW = `name: proofs
on: [push, pull_request]
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 22
      # This installs the nuproof that package.json lists.
      - run: npm ci
      - run: npx --no -- nuproof check proofs --format github
`;

const FILES = [
  ["proofs/first.nup", SCRIPT],
  [WORKFLOW_PATH, WORKFLOW],
  [".gitignore", "node_modules/\n"],
] as const;

export const options = defineOptions((parser) =>
  parser.positional("folder", {
    type: "string",
    default: ".",
    describe: "The project's folder, which is made if need be",
  }),
);

export function run({ folder }: ArgumentsOf<typeof options>): number {
  if (folder === "" || folder === "-") throw new UsageError("name a folder, or none for the current one");
  if (isGarbledName(folder)) throw new UsageError(`cannot use ${folder}: ${GARBLED_NAME}`);
  for (const [name, text] of FILES) {
    const path = join(folder, name);
    print(writeNew(path, text) ? `Wrote ${harmless(path)}.\n` : `Kept ${harmless(path)}, which exists.\n`);
  }
  const there = folder === "." ? "" : ` in ${harmless(folder)}`;
  print(`\nTo check the proofs, run this${there}:\n  nuproof check proofs\n`);
  for (const advice of workflowAdvice(folder)) print(`\n${advice.split("\n").map(harmless).join("\n")}\n`);
  return EXIT.success;
}
