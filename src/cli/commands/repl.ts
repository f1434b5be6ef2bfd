import { inputDescriptorOf } from "../../node/system.ts";
import { runRepl } from "../../repl/loop.ts";
import { moveToMainThread } from "../main-thread.ts";
import { BUDGET_OPTION, defineCommand, LOAD_OPTION, UsageError } from "../command.ts";
import { calculusOption } from "../scope.ts";

export const command = defineCommand(
  (parser) =>
    parser.positional("files", { type: "string", array: true, describe: "Scripts to load first" }).options({
      calculus: calculusOption("The calculus to start in"),
      load: LOAD_OPTION,
      budget: BUDGET_OPTION,
    }),
  ({ files = [], load, calculus = "nu", budget }) => {
    const scripts = [...(load === undefined ? [] : [load]), ...files];
    if (scripts.some((path) => inputDescriptorOf(path) !== undefined))
      throw new UsageError("the REPL reads its own lines from standard input, and loads only files");
    moveToMainThread();
    return runRepl(scripts, calculus, budget);
  },
);
