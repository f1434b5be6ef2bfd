// Formulas over boolean variables. Those with one decision diagram become one term, however they were written.
import {
  app,
  atomSet,
  BOOL,
  FALSE,
  isCompound,
  lam,
  partAt,
  partCount,
  sameTerm,
  spend,
  TRUE,
} from "../../kernel/index.ts";
import type { AtomSet, Compound, Context, If, Term, Variable } from "../../kernel/index.ts";
import { betaOne } from "../../derive/axioms.ts";
import { Calculation } from "../../derive/calculation.ts";
import { congBinder, congPart, refl, sym, type EquationProof } from "../../derive/equations.ts";
import { awaitedBy, residual, strictParts } from "../../derive/evaluate.ts";
import { equation, extend, hole } from "../../derive/steps.ts";
import { isBinder, partsOf, substitute, substituteAll, withPart } from "../../derive/terms.ts";
import { BooleanTuples, hidesBooleans } from "./boolean-tuples.ts";
import {
  branching,
  chain,
  congIf,
  DiagramProofs,
  evaluation,
  once,
  over,
  same,
  within,
} from "./diagram-proofs.ts";
import { ALWAYS, branch, Diagrams, DiagramsTooLarge, NEVER, supportOf, type Diagram } from "./diagrams.ts";
import { TermMap } from "./fingerprint.ts";

/** Over fewer variables than this, a formula is left to the case splits. */
const FEWEST_VARIABLES = 3;

/** Splitting where no diagram of a part helps may take exponential time. */
const MOST_SPLITS = 20_000;

/** A formula's diagram. The proof, that the formula equals the diagram's term, is made only if a derivation needs it. */
interface Meaning {
  readonly diagram: Diagram;
  readonly proof: () => EquationProof;
}

/** The first boolean, other than a value, that running `term` runs, and the term with `c` in its place. */
function firstCondition(term: Term, c: Variable): { condition: Term; frame: Term } | undefined {
  spend(1);
  if (!isCompound(term)) return undefined;
  for (let position = 0; position < strictParts(term); position++) {
    const part = partAt(term, position);
    const found =
      part.type === BOOL && part.size > 1 ? { condition: part, frame: c } : firstCondition(part, c);
    if (found !== undefined)
      return { condition: found.condition, frame: withPart(term, position, found.frame) };
  }
  return undefined;
}

/** From `M ≡ N`, where `c` occurs once on each side and under no binder, the same with `condition` for `c`. */
function withCondition(context: Context, c: Variable, condition: Term, proof: EquationProof): EquationProof {
  const before = app(lam(c, proof.conclusion.left), condition);
  const changed = congPart(before, 0, congBinder(c, within(extend(context, c), proof), context, before.fn));
  const inlined = (redex: Term): EquationProof => betaOne(context, redex) as EquationProof;
  return chain(sym(inlined(before)), changed, inlined(changed.conclusion.right));
}

/** Rewrites the largest booleans, and tuples of them, that have no free names and no variables but `booleans`. */
function rewriteFormulas(
  context: Context,
  term: Term,
  booleans: AtomSet<Variable>,
  rewrite: (context: Context, formula: Term) => EquationProof,
): EquationProof {
  spend(4);
  const others = term.variables.minus(booleans).size;
  if (term.variables.size - others < FEWEST_VARIABLES) return refl(context, term);
  const isClosed = others + term.names.size === 0;
  if (isClosed && term.type === BOOL) return rewrite(context, term);
  const calculation = new Calculation(context, term);
  if (isClosed && hidesBooleans(term)) calculation.advance(rewrite(context, term));
  if (isBinder(calculation.term)) {
    calculation.enter();
    calculation.advance(rewriteFormulas(calculation.context, calculation.term, booleans, rewrite));
  } else {
    for (let position = 0; position < partCount(calculation.term as Compound); position++) {
      const frame = calculation.term as Compound;
      calculation.advance(
        congPart(frame, position, rewriteFormulas(context, partAt(frame, position), booleans, rewrite)),
      );
    }
  }
  return calculation.finish();
}

export class Formulas {
  readonly #diagrams = new Diagrams();
  readonly #proofs = new DiagramProofs(this.#diagrams);
  readonly #meanings = new Map<Term, Meaning>();
  readonly #splits = new TermMap<Meaning>();
  /** What each formula becomes. The answer never changes, so the derivation meets the subgoals that the search did. */
  readonly #replacements = new TermMap<{ readonly formula: Term; readonly by: Term }>();
  readonly #chosen = new Map<Diagram, Term>([
    [ALWAYS, TRUE],
    [NEVER, FALSE],
  ]);
  readonly #tuples = new BooleanTuples({
    firstIn: (term) => this.#firstIn(term),
    awaitedBy: (term) => this.#awaitedBy(term),
    copying: (condition, first, second) => {
      const { diagram, proof } = this.#meaning(condition);
      return this.#proofs.copying(proof(), diagram, first, second);
    },
  });
  /** Like the replacements, these never change. */
  readonly #spreadings = new TermMap<EquationProof>();
  #splitCount = 0;

  /** What to split in a term that waits on `x`. In the order of the diagrams, the cases are as few as their nodes. */
  variableToSplit(term: Term, x: Variable): Variable {
    return this.#diagrams.firstOf(term, x);
  }

  /** The term with each of its formulas replaced by the first that had the same meaning. */
  merged(term: Term): Term {
    const proof = this.#merging(term, term, (context, formula, by) => hole(equation(context, formula, by)));
    return sameTerm(proof.conclusion.right, term) ? term : proof.conclusion.right;
  }

  /** Proves that a term equals what `merged` makes of it. */
  merging(context: Context, term: Term): EquationProof {
    return this.#merging(context, term, (inner, formula, by) =>
      within(inner, chain(this.#meaning(formula).proof(), sym(this.#meaning(by).proof()))),
    );
  }

  #merging(
    context: Context,
    term: Term,
    equate: (context: Context, formula: Term, by: Term) => EquationProof,
  ): EquationProof {
    const booleans = atomSet(term.variables.toArray().filter(({ type }) => type === BOOL));
    return rewriteFormulas(context, term, booleans, (inner, found) => {
      if (found.type !== BOOL)
        return within(
          inner,
          this.#spreadings.obtain(found, () => this.#spread(found)),
        );
      const { formula, by } = this.#replacements.obtain(found, () => ({
        formula: found,
        by: this.#choose(found),
      }));
      return sameTerm(formula, by) ? refl(inner, found) : equate(inner, formula, by);
    });
  }

  #spread(tuple: Term): EquationProof {
    try {
      return this.#tuples.spread(tuple);
    } catch (error) {
      if (error instanceof DiagramsTooLarge) return same(tuple);
      throw error;
    }
  }

  #choose(formula: Term): Term {
    try {
      const { diagram } = this.#meaning(formula);
      let chosen = this.#chosen.get(diagram);
      if (chosen === undefined) {
        // Where the formula is used next, a variable that does not matter may be out of scope.
        const support = supportOf(diagram);
        const idle = formula.variables.toArray().filter((x) => !support.has(x));
        chosen = substituteAll(formula, new Map(idle.map((x) => [x, TRUE])));
        this.#meaning(chosen);
        this.#chosen.set(diagram, chosen);
      }
      return chosen;
    } catch (error) {
      if (error instanceof DiagramsTooLarge) return formula;
      throw error;
    }
  }

  #meaning(term: Term): Meaning {
    if (term.kind === "constant") return { diagram: term === TRUE ? ALWAYS : NEVER, proof: () => same(term) };
    // Each use of a variable counts towards the order, so the diagram is asked for every time.
    const alone = term.kind === "variable" ? this.#diagrams.ofVariable(term) : undefined;
    let meaning = this.#meanings.get(term);
    if (meaning === undefined) {
      const { diagram, proof }: Meaning =
        alone === undefined
          ? this.#ofCompound(term)
          : { diagram: alone, proof: () => this.#proofs.ofVariable(term as Variable, alone) };
      meaning = { diagram, proof: once(proof) };
      this.#meanings.set(term, meaning);
    }
    return meaning;
  }

  #ofCompound(term: Term): Meaning {
    spend(16);
    if (term.kind === "if") return this.#ofChoice(term);
    const found = this.#firstIn(term);
    if (found !== undefined) return this.#ofFrame(term, found.frame, found.c, found.condition);
    const result = residual(term);
    if (sameTerm(result, term)) return this.#splits.obtain(term, () => this.#ofWaiting(term));
    const { diagram, proof } = this.#meaning(result);
    return { diagram, proof: () => chain(evaluation(term), proof()) };
  }

  #firstIn(term: Term): { condition: Term; frame: Term; c: Variable } | undefined {
    const c = this.#diagrams.temporaryFor(term);
    const found = firstCondition(term, c);
    return found && { c, ...found };
  }

  #ofChoice(term: If): Meaning {
    const meanings = partsOf(term).map((part) => this.#meaning(part));
    const parts = meanings.map(({ diagram }) => diagram) as [Diagram, Diagram, Diagram];
    return {
      diagram: this.#diagrams.choice(...parts),
      proof: () => this.#proofs.choice(congIf(meanings.map(({ proof }) => proof())), parts),
    };
  }

  /** `term` is `frame` with `condition` for `c`. A boolean that is bound and used many times is worked out once. */
  #ofFrame(term: Term, frame: Term, c: Variable, condition: Term): Meaning {
    const [inner, outer] = [this.#meaning(condition), this.#meaning(frame)];
    const [yes, no] = [branch(outer.diagram, c, true), branch(outer.diagram, c, false)];
    const proof = (): EquationProof => {
      const unfolded = chain(outer.proof(), this.#proofs.unfolding(outer.diagram, c));
      const tested = congIf([inner.proof(), same(this.#proofs.termOf(yes)), same(this.#proofs.termOf(no))]);
      const whole = chain(withCondition(over(term.variables), c, condition, unfolded), tested);
      return this.#proofs.choice(whole, [inner.diagram, yes, no]);
    };
    return { diagram: this.#diagrams.choice(inner.diagram, yes, no), proof };
  }

  /** For a formula that waits on a variable to choose something other than a boolean. */
  #ofWaiting(term: Term): Meaning {
    const onwards = this.#tuples.spreadWithin(term) ?? this.#split(term);
    const { diagram, proof } = this.#meaning(onwards.conclusion.right);
    return { diagram, proof: () => chain(onwards, proof()) };
  }

  #split(term: Term): EquationProof {
    const x = this.#awaitedBy(term);
    return branching(term, x, same(substitute(term, x, TRUE)), same(substitute(term, x, FALSE)));
  }

  #awaitedBy(term: Term): Variable {
    if (++this.#splitCount > MOST_SPLITS) throw new DiagramsTooLarge();
    let body = term;
    while (body.kind === "nu") body = body.body;
    return awaitedBy(body) as Variable;
  }
}
