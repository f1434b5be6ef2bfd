import { command } from "../command.ts";

export const verify = command(
  "verify <certificate>",
  "Check a certificate with the kernel alone",
  (parser) => parser,
  () => Promise.reject(new Error("PLACEHOLDER")),
);
