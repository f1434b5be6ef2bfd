// The nu-calculus as a calculus of scripts: its logic, and running a term.
import { writtenTypeOf } from "../derive/definitions.ts";
import { valueAsTerm } from "../derive/values.ts";
import { readTerm } from "../elaborate/read.ts";
import { atomSet, evaluate, NO_ATOMS } from "../kernel/index.ts";
import { Naming } from "../syntax/naming.ts";
import { printTerm, printType } from "../syntax/printer.ts";
import { fail } from "../syntax/problem.ts";
import type { Calculus, Evaluation, Scope } from "./calculus.ts";
import { decide } from "./decide.ts";
import { definitionsIn, foldingIn } from "./definitions.ts";
import { DEFAULT_CALCULUS } from "./header.ts";
import { declarationsOf } from "./logic-declarations.ts";
import { NU_LOGIC } from "./nu-logic.ts";
import { traceOf } from "./trace.ts";

function run(text: string, scope: Scope): Evaluation {
  const { context, term: program } = readTerm(text, definitionsIn(scope));
  const [free] = program.variables.toArray();
  if (free !== undefined) {
    const advice = `Bind it with \`let ${free.label} = … in\`. Only names may be left free, as in \`{a} ⊢ a = a\`.`;
    fail(
      "not-closed",
      `only a closed term can be evaluated, and \`${free.label}\` is free`,
      { start: 0, end: text.length },
      advice,
    );
  }
  const { made, value } = evaluate(program);
  const naming = new Naming({ names: context.names.union(atomSet(made)), variables: NO_ATOMS });
  return {
    type: printType(program.type),
    names: made.map((n) => naming.labelOf(n)),
    value: printTerm(valueAsTerm(value), { naming }),
  };
}

export const NU_CALCULUS: Calculus = {
  name: DEFAULT_CALCULUS,
  ...declarationsOf(NU_LOGIC),
  decide,
  evaluate: run,
  typeOf: (text, scope) =>
    printType(writtenTypeOf(readTerm(text, definitionsIn(scope)).term), foldingIn(scope)),
  trace: traceOf,
  examples: [
    ["νn. n = n", "A term, to evaluate it"],
    ["νn. true ≈ true", "A judgement with ≈ or ≉, to decide it"],
    ["def never = λx:ν. false", "A declaration, as in a script"],
    ["theorem t : new ≈ νn. n", "A theorem without its proof, and then tactics, one step a line"],
  ],
};
