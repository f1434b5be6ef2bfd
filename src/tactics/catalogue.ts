import { APPLYING_TACTICS } from "./apply.ts";
import { AUTOMATIC_TACTICS } from "./automation.ts";
import { CALC } from "./calc.ts";
import { CASE_TACTICS } from "./cases.ts";
import { CONG } from "./congruence.ts";
import { EQUATIONAL_TACTICS } from "./equational.ts";
import { EVALUATION_TACTICS } from "./evaluation.ts";
import { GENERALIZE } from "./generalize.ts";
import { LAW_TACTICS } from "./laws.ts";
import { PREDICATED_TACTICS } from "./predicated.ts";
import { RELATIONAL_TACTICS } from "./relational.ts";
import { REWRITE } from "./rewrite.ts";
import { SPAN_TACTICS } from "./spans.ts";
import { STRUCTURE_TACTICS } from "./structure.ts";
import { SUGGEST } from "./suggest.ts";
import type { Tactic } from "./tactic.ts";

export const TACTICS: readonly Tactic[] = [
  ...AUTOMATIC_TACTICS,
  ...EVALUATION_TACTICS,
  CALC,
  REWRITE,
  ...APPLYING_TACTICS,
  SUGGEST,
  CONG,
  ...CASE_TACTICS,
  GENERALIZE,
  ...SPAN_TACTICS,
  ...STRUCTURE_TACTICS,
  ...LAW_TACTICS,
  ...EQUATIONAL_TACTICS,
  ...RELATIONAL_TACTICS,
  ...PREDICATED_TACTICS,
];
