import { command } from "../command.ts";

export const repl = command(
  "repl",
  "Evaluate, decide and prove interactively",
  (parser) => parser,
  () => Promise.reject(new Error("PLACEHOLDER")),
);
