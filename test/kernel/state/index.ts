import { ARITHMETIC } from "./arithmetic.ts";
import type { StateExample } from "./goals.ts";
import { ISLANDS_AND_SPECS } from "./islands.ts";
import { MIXING } from "./mixing.ts";
import { SEQUENTS } from "./sequents.ts";
import { STATEMENTS } from "./statements.ts";

export const STATE: readonly StateExample[] = [
  ...STATEMENTS,
  ...SEQUENTS,
  ...ISLANDS_AND_SPECS,
  ...ARITHMETIC,
  ...MIXING,
];
