// `calculus state` as a calculus of scripts.
import { writtenTypeOf } from "../../derive/definitions.ts";
import { readTerm } from "../../elaborate/read.ts";
import { withState } from "../../elaborate/scope.ts";
import { printType } from "../../syntax/printer.ts";
import { fail } from "../../syntax/problem.ts";
import type { Calculus } from "../calculus.ts";
import { definitionsIn, foldingIn } from "../definitions.ts";
import { declarationsOf } from "../logic-declarations.ts";
import { STATE_LOGIC } from "./logic.ts";

function cannotRun(text: string): never {
  return fail("not-run", "terms of `calculus state` are run only inside proofs", {
    start: 0,
    end: text.length,
  });
}

export const calculus: Calculus = {
  name: "state",
  ...declarationsOf(STATE_LOGIC),
  evaluate: cannotRun,
  trace: cannotRun,
  typeOf: (text, scope) =>
    printType(writtenTypeOf(readTerm(text, withState(definitionsIn(scope))).term), foldingIn(scope)),
  examples: [
    ["let c = ref 1 in c := !c + 1; !c", "A term, to evaluate it"],
    ["λx:int. x + x ≈ λx:int. 2 * x", "A judgement with ≈ or ≉, to decide it"],
    ["def bump (c : int ref) = c := !c + 1", "A declaration, as in a script"],
    ["theorem t : !(ref 0) ≈ 0", "A theorem without its proof, and then tactics, one step a line"],
  ],
};
