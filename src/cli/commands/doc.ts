import { command } from "../command.ts";

export const doc = command(
  "doc [paths..]",
  "Write a static site, with a playground",
  (parser) => parser,
  () => Promise.reject(new Error("PLACEHOLDER")),
);
