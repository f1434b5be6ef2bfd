// `calculus state` as a calculus of scripts.
import type { Calculus } from "../calculus.ts";
import { declarationsOf } from "../logic-declarations.ts";
import { decideState } from "./decide.ts";
import { STATE_LOGIC } from "./logic.ts";
import { evaluateState, traceState, typeOfState } from "./running.ts";

export const calculus: Calculus = {
  name: "state",
  ...declarationsOf(STATE_LOGIC),
  decide: decideState,
  evaluate: evaluateState,
  typeOf: typeOfState,
  trace: traceState,
  examples: [
    ["let c = ref 1 in c := !c + 1; !c", "A term, to evaluate it"],
    ["λx:int. x + x ≈ λx:int. 2 * x", "A judgement with ≈ or ≉, to decide it"],
    ["def bump (c : int ref) = c := !c + 1", "A declaration, as in a script"],
    ["theorem t : !(ref 0) ≈ 0", "A theorem without its proof, and then tactics, one step a line"],
  ],
};
