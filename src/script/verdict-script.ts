// A script that proves a verdict of `decide`, stands alone and has no `auto`. It is checked before it is handed out.
import { LimitExceeded, type Step, type Theorem } from "../kernel/index.ts";
import { printJudgement } from "../syntax/printer.ts";
import { Goal } from "../tactics/nu/goal.ts";
import { explicitProof } from "../tactics/explicit/index.ts";
import { SUSPICIOUS } from "./calculus.ts";
import { checkDeclaration } from "./declare.ts";
import { Environment } from "./environment.ts";
import { theoryIn } from "./lemma.ts";
import { declarationsOf } from "./logic-declarations.ts";
import { NU_LOGIC } from "./nu-logic.ts";
import { emptyScope } from "./scope.ts";

export interface Certified {
  readonly name: string;
  readonly theorem: Theorem;
  readonly derivation: Step;
}

function declarationOf({ name, theorem: { statement, extensions }, derivation }: Certified): string {
  const theory = theoryIn(NU_LOGIC, emptyScope({}, extensions), () => undefined);
  const lines = explicitProof(new Goal(statement), derivation, theory);
  const theorem = [
    `theorem ${name} : ${printJudgement(statement)}`,
    "proof",
    ...lines.map((line) => `  ${line}`),
    "qed",
  ].join("\n");
  const { problems } = checkDeclaration(theorem, declarationsOf(NU_LOGIC), new Environment(), extensions, {});
  const problem = problems.find(({ code }) => code !== SUSPICIOUS);
  // A type that is too large to print is abbreviated or cut short.
  if (problem?.code === "unknown-type" || theorem.includes("…")) throw new LimitExceeded("size");
  if (problem?.code === "limit") throw new LimitExceeded("work");
  if (problem !== undefined)
    throw new Error(`the script that was written does not check: ${problem.message}`);
  return theorem;
}

export function scriptFor(parts: readonly Certified[], explanation: readonly string[]): string {
  return [
    ...(parts.some(({ theorem }) => theorem.extensions.includes("predicated"))
      ? ["extension predicated\n"]
      : []),
    ...explanation.map((line) => `-- ${line}`),
    parts.map(declarationOf).join("\n\n"),
    "",
  ].join("\n");
}
