import { BUDGET_OPTION, command, last, LOAD_OPTION } from "../command.ts";

export const repl = command(
  "repl [files..]",
  "Evaluate, decide and prove interactively",
  (parser) =>
    parser.positional("files", { type: "string", array: true, describe: "Scripts to load first" }).options({
      calculus: {
        type: "string",
        describe: "The calculus to start in: nu, lanud, freshml, alphaml or nabla",
        requiresArg: true,
        coerce: last<string>,
      },
      load: LOAD_OPTION,
      budget: BUDGET_OPTION,
    }),
  async (args) => (await import("../repl/loop.ts")).runRepl(args),
);
