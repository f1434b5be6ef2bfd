import { APPLYING_TACTICS } from "./rules/apply.ts";
import { AUTOMATIC_TACTICS } from "./automatic/automation.ts";
import { CALC } from "./rules/calc.ts";
import { CASE_TACTICS } from "./rules/cases.ts";
import { CONG } from "./rules/congruence.ts";
import { EQUATIONAL_TACTICS } from "./rules/equational.ts";
import { EVALUATION_TACTICS } from "./rules/evaluation.ts";
import { GENERALIZE } from "./rules/generalize.ts";
import { LAW_TACTICS } from "./rules/laws.ts";
import { PREDICATED_TACTICS } from "./rules/predicated.ts";
import { RELATIONAL_TACTICS } from "./rules/relational.ts";
import { REWRITE } from "./rules/rewrite.ts";
import { SPAN_TACTICS } from "./rules/spans.ts";
import { STRUCTURE_TACTICS } from "./rules/structure.ts";
import { SUGGEST } from "./automatic/suggest.ts";
import type { Tactic } from "./engine/tactic.ts";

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
