// A witness that some facts are contradictory, as metatheory/State/Arithmetic.v has it.
import { BOOL, type Term } from "../../kernel/index.ts";
import type { Deduction, Witness } from "../../kernel/state/index.ts";
import type { Coder } from "./code.ts";
import { unwritable } from "./programs.ts";
import { integer, list, tuple, type Expression, type Source } from "./source.ts";

type Expressions = Pick<Coder, "number" | "formula">;

function line(index: number): Expression {
  return Number.isInteger(index) && index >= 0 ? `${index}%N` : unwritable("that line");
}

function expression(source: Source, coder: Expressions, term: Term): Expression {
  if (term.type === BOOL) return coder.formula(term);
  const isLiteral = term.kind === "constant" && typeof term.label === "bigint";
  return isLiteral ? source.apply("NLit", integer(term.label)) : coder.number(term);
}

/** A function of the deductions that follow it. */
function deduction(source: Source, coder: Expressions, step: Deduction): Expression {
  switch (step.by) {
    case "sum": {
      const summands = step.summands.map(({ factor, lines }) =>
        tuple(expression(source, coder, factor), list(lines.map(line))),
      );
      return source.apply("by_sum", list(summands), integer(step.divisor));
    }
    case "squeeze":
    case "clash":
      return source.apply(`by_${step.by}`, line(step.line), line(step.opposite));
    case "cases":
      return source.apply(
        "by_cases",
        line(step.line),
        String(step.first),
        witness(source, coder, step.otherwise),
      );
    case "law": {
      const terms = step.terms.map((term) => expression(source, coder, term));
      return source.apply("by_law", source.apply(`law_${step.law}`, ...terms));
    }
  }
}

export function witness(source: Source, coder: Expressions, deductions: Witness): Expression {
  return source.apply("in_turn", list(deductions.map((step) => deduction(source, coder, step))));
}
