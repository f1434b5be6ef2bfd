import { command } from "../command.ts";

export const lib = command(
  "lib [query..]",
  "List, show and search the lemmas of the library",
  (parser) => parser,
  () => Promise.reject(new Error("PLACEHOLDER")),
);
