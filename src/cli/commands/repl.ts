import { inputDescriptorOf } from "../../node/system.ts";
import { runRepl } from "../../repl/loop.ts";
import { BUDGET_OPTION, defineOptions, LOAD_OPTION, UsageError, type ArgumentsOf } from "../command.ts";
import { calculusOption } from "../scope.ts";

export const options = defineOptions((parser) =>
  parser.positional("files", { type: "string", array: true, describe: "Scripts to load first" }).options({
    calculus: calculusOption("The calculus to start in"),
    load: LOAD_OPTION,
    budget: BUDGET_OPTION,
  }),
);

export function run({
  files = [],
  load,
  calculus = "nu",
  budget,
}: ArgumentsOf<typeof options>): Promise<number> {
  const scripts = [...(load === undefined ? [] : [load]), ...files];
  if (scripts.some((path) => inputDescriptorOf(path) !== undefined))
    throw new UsageError("the REPL reads its own lines from standard input, and loads only files");
  return runRepl(scripts, calculus, budget);
}
