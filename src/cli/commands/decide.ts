import { command } from "../command.ts";

export const decide = command(
  "decide <judgement>",
  "Say whether two terms are equivalent, and why",
  (parser) => parser,
  () => Promise.reject(new Error("PLACEHOLDER")),
);
