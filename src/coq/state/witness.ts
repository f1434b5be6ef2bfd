// A witness that some facts are contradictory, as metatheory/State/Arithmetic.v has it.
import type { Witness } from "../../kernel/state/index.ts";
import type { Coder } from "./code.ts";
import type { Expression, Source } from "./source.ts";

export function witness(_source: Source, _coder: Coder, { fact }: Witness): Expression {
  return String(fact);
}
