// What a hypothesis says, as booleans that are true for all values of some variables.
import { settle } from "../../../auto/settle.ts";
import { freshLike } from "../../../derive/atoms.ts";
import { beta, betaPair } from "../../../derive/axioms.ts";
import { negation } from "../../../derive/connectives.ts";
import { congPart, refl, sym, trans, type EquationProof } from "../../../derive/equations.ts";
import { equation, extend, weaken } from "../../../derive/steps.ts";
import {
  app,
  conditional,
  FALSE,
  isValue,
  NAME,
  projection,
  test,
  TRUE,
  variable,
} from "../../../kernel/index.ts";
import type { Compound, Hypothesis, Term, Variable } from "../../../kernel/index.ts";
import { assumed } from "../../lemmas/hypotheses.ts";

/** `proof` concludes `B ≈ true`, or `B ≡ true`, where the hypothesis does not constrain the `variables`. */
export interface Truth {
  readonly variables: readonly Variable[];
  readonly proof: EquationProof;
}

/** The steps for proving that a term agrees with itself. */
const STEPS = 5_000;

function withVariable(proof: EquationProof, x: Variable): EquationProof {
  const { conclusion } = proof;
  return weaken(
    proof,
    equation(extend(conclusion, x), conclusion.left, conclusion.right, conclusion.relation),
  );
}

/** Both sides in the first place of a frame. */
function inFrame(proof: EquationProof, frame: (side: Term) => Compound): EquationProof {
  return congPart(frame(proof.conclusion.left), 0, proof);
}

function reduced(proof: EquationProof, reduce: typeof beta): EquationProof {
  const { conclusion } = proof;
  const step = (side: Term): EquationProof => reduce(conclusion, side) ?? refl(conclusion, side);
  return trans(trans(sym(step(conclusion.left)), proof), step(conclusion.right));
}

/** From an equation whose right side is true by itself. */
function withTrueSide(variables: readonly Variable[], proof: EquationProof, predicated: boolean): Truth[] {
  const { conclusion } = proof;
  if (conclusion.right === TRUE) return [{ variables, proof }];
  const outcome = settle(equation(conclusion, conclusion.right, TRUE, conclusion.relation), {
    steps: STEPS,
    predicated,
  });
  return outcome.verdict === "proved"
    ? [{ variables, proof: trans(proof, outcome.proof as EquationProof) }]
    : [];
}

function truthsFrom(variables: readonly Variable[], given: EquationProof, predicated: boolean): Truth[] {
  const isTurned =
    given.conclusion.left.kind === "constant" ||
    (isValue(given.conclusion.left) && !isValue(given.conclusion.right));
  const proof = isTurned ? sym(given) : given;
  const { left, right } = proof.conclusion;
  const { type } = left;
  const from = (next: EquationProof, ...more: Variable[]): Truth[] =>
    truthsFrom([...variables, ...more], next, predicated);
  switch (type.kind) {
    case "arrow": {
      const x = left.kind === "lam" ? freshLike(left.binder) : variable("x", type.from);
      return from(
        reduced(
          inFrame(withVariable(proof, x), (side) => app(side, x)),
          beta,
        ),
        x,
      );
    }
    case "product":
      return (["fst", "snd"] as const).flatMap((part) =>
        from(
          reduced(
            inFrame(proof, (side) => projection(part, side)),
            betaPair,
          ),
        ),
      );
    case "name": {
      const compared = inFrame(proof, (side) => test(side, right));
      if (isValue(right)) return withTrueSide(variables, compared, predicated);
      // Each side may be a new name, and then it equals nothing, not even itself.
      const withItself = trans(congPart(test(left, left), 1, proof), compared);
      const y = variable("y", NAME);
      return [
        ...from(compared),
        ...from(withItself),
        ...from(
          inFrame(withVariable(proof, y), (side) => test(side, y)),
          y,
        ),
      ];
    }
    case "bool": {
      const agrees = (side: Term): Compound =>
        right === FALSE ? conditional(side, FALSE, TRUE) : conditional(side, right, negation(right));
      return withTrueSide(variables, right === TRUE ? proof : inFrame(proof, agrees), predicated);
    }
    case "unit":
    case "variable":
    case "int":
    case "ref":
    case "list":
      return [];
  }
}

export function truthsOf(hypothesis: Hypothesis, predicated: boolean): Truth[] {
  return truthsFrom([], assumed(hypothesis), predicated);
}
