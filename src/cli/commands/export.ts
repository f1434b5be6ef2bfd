import { command } from "../command.ts";

export const exportCertificate = command(
  "export <file>",
  "Write a certificate of the theorems in a script",
  (parser) => parser,
  () => Promise.reject(new Error("PLACEHOLDER")),
);
