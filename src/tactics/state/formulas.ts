// Formulas are written as programs that only read. This works out what such a program says of the cells' contents.
import { freeAtoms } from "../../derive/terms.ts";
import { meaningOf } from "../../derive/written-types.ts";
import { elaborateTerms, type Definitions } from "../../elaborate/terms.ts";
import { elaborateType } from "../../elaborate/types.ts";
import { app, BOOL, conditional, formed, INT, integer, isAtom, lam, NAME, pair } from "../../kernel/index.ts";
import { test, TRUE, typeVariable, UNIT, variable } from "../../kernel/index.ts";
import type { App, Atom, Term, Type } from "../../kernel/index.ts";
import { binary, expressionOf, isArithmetic, isComparison, isExpression } from "../../kernel/state/index.ts";
import { isScalar, lengthOf, operatorOf, Substitution, valueOf } from "../../kernel/state/index.ts";
import { printTerm } from "../../syntax/printer.ts";
import { fail, type Range } from "../../syntax/problem.ts";
import type { TermTree, TypeTree } from "../../syntax/tree.ts";

/** What a formula reads. */
export interface Moment {
  /** `undefined` for a cell that it may not read. */
  contentsOf(cell: Term): Term | undefined;
  /** What an identifier stands for, if not for its own atom. */
  meaningOf?(atom: Atom): Term | undefined;
  /** What `old` reads. */
  readonly old?: Moment | undefined;
}

// The binders have labels that nobody can write, by which a use is recognised at any type.
const [OLD, LENGTH] = ["(old)", "(length)"];
const remembered = variable(OLD, typeVariable("'a"));
const WORDS: ReadonlyMap<string, Term> = new Map([
  ["old", lam(remembered, remembered)],
  ["length", lam(variable(LENGTH, formed("list", [typeVariable("'a")])), integer(0n))],
]);

const ITEM_WORDS = "later returns doomed safe some measure varying ensures also".split(" ");

const A_FORMULA =
  "A formula has integers, booleans, arithmetic, `!c` for the contents of a cell, `length l`, and `if`.";

type Bound = ReadonlyMap<Atom, Term>;
/** Takes a value to the formula that is said of it. An `if` between integers says it of each branch. */
type Said = (value: Term) => Term;

class Evaluation {
  readonly #at: Range;

  constructor(at: Range) {
    this.#at = at;
  }

  #refuse(term: Term, why: string, ...notes: readonly string[]): never {
    return fail("not-a-formula", `\`${printTerm(term)}\` ${why}`, this.#at, ...notes);
  }

  formula(term: Term, now: Moment, bound: Bound): Term {
    return this.value(term, now, bound, expressionOf);
  }

  value(term: Term, now: Moment, bound: Bound, said: Said): Term {
    const part = (inner: Term, then: Said): Term => this.value(inner, now, bound, then);
    const meaning = (atom: Atom): Term => bound.get(atom) ?? now.meaningOf?.(atom) ?? atom;
    if (isAtom(term)) return said(meaning(term));
    switch (term.kind) {
      case "constant":
        return said(term);
      case "lam": {
        const atoms = freeAtoms(term).toArray();
        return said(new Substitution(new Map(atoms.map((atom) => [atom, meaning(atom)]))).code(term));
      }
      case "nu":
        return this.#refuse(term, "makes a name", A_FORMULA);
      case "pair":
        return part(term.left, (left) => part(term.right, (right) => said(pair(left, right))));
      case "fst":
      case "snd":
        return part(term.whole, (whole) =>
          whole.kind === "pair"
            ? said(term.kind === "fst" ? whole.left : whole.right)
            : this.#refuse(term.whole, "is not known as a pair", "Take it apart with `cases` first."),
        );
      case "test":
        return part(term.left, (left) => part(term.right, (right) => said(this.#equal(term, left, right))));
      case "if": {
        const condition = this.formula(term.condition, now, bound);
        const branches = (then: Said): Term => {
          const [whenTrue, whenFalse] = [part(term.whenTrue, then), part(term.whenFalse, then)];
          if (whenTrue.type !== BOOL)
            this.#refuse(term, "has an `if` outside any formula", "Use `cases` first.");
          return conditional(condition, whenTrue, whenFalse, term.operator);
        };
        return term.type === BOOL ? said(valueOf(branches(expressionOf))) : branches(said);
      }
      case "app":
        return this.#call(term, now, bound, said);
    }
  }

  #equal(term: Term, left: Term, right: Term): Term {
    if (left.type === UNIT) return TRUE;
    if (isScalar(left.type) || left.type === NAME)
      return valueOf(test(expressionOf(left), expressionOf(right)));
    return this.#refuse(
      term,
      "compares cells",
      "To see whether a cell of the caller's is a known one, use `cases`.",
    );
  }

  #call(term: App, now: Moment, bound: Bound, said: Said): Term {
    const { fn, arg } = term;
    const word = fn.kind === "lam" ? fn.binder.label : undefined;
    if (word === OLD) {
      const advice = "`old` is for `later`, `returns` and `induction`.";
      return this.value(arg, now.old ?? this.#refuse(arg, "has no old value here", advice), bound, said);
    }
    const operator = operatorOf(term);
    const withArgument = (then: Said): Term => this.value(arg, now, bound, then);
    if (word === LENGTH) return withArgument((list) => said(valueOf(lengthOf(list))));
    if (operator !== undefined) return withArgument((value) => said(this.#operation(term, value, now)));
    const enter = (called: Term, outer: Bound): Term =>
      called.kind === "lam"
        ? withArgument((value) =>
            this.value(called.body, now, new Map(outer).set(called.binder, value), said),
          )
        : this.#refuse(term, "calls a function that is unknown or recursive", A_FORMULA);
    return fn.kind === "lam"
      ? enter(fn, bound)
      : this.value(fn, now, bound, (called) => enter(called, new Map()));
  }

  #operation(term: App, value: Term, now: Moment): Term {
    const operator = operatorOf(term);
    if (operator === "cons" || operator === "fix") return app(term.fn, value);
    if (operator === "neg") return valueOf(binary("sub", integer(0n), expressionOf(value)));
    if (operator === "get") {
      const advice =
        "A formula reads the cells in the goal's stores. `open` puts there those of an invariant, and `cases` those of the caller.";
      return now.contentsOf(value) ?? this.#refuse(term.arg, "is not a cell that can be read here", advice);
    }
    if ((isArithmetic(operator) || isComparison(operator)) && value.kind === "pair")
      return valueOf(binary(operator, expressionOf(value.left), expressionOf(value.right)));
    return this.#refuse(term, "is not part of a formula", A_FORMULA);
  }
}

/** Reads formulas and values over some identifiers. */
export class Vocabulary {
  readonly atoms: Map<string, Atom>;
  readonly #definitions: Definitions;

  constructor(atoms: ReadonlyMap<string, Atom>, definitions: Definitions) {
    this.atoms = new Map(atoms);
    this.#definitions = definitions;
  }

  /** The same with more identifiers, which hide those that it has. */
  with(more: Iterable<readonly [string, Atom]>): Vocabulary {
    return new Vocabulary(new Map([...this.atoms, ...more]), this.#definitions);
  }

  /** An auxiliary value is an integer unless its type is given. */
  type(tree: TypeTree | undefined): Type {
    return tree === undefined ? INT : meaningOf(elaborateType(tree, this.#definitions));
  }

  /** As programs, all of one type. */
  terms(trees: readonly TermTree[], type?: Type): Term[] {
    const own = this.#definitions;
    const definitions: Definitions = { ...own, find: (word) => WORDS.get(word.text) ?? own.find(word) };
    const explainUnknown = (text: string): string[] => [
      ITEM_WORDS.includes(text)
        ? `Items have commas between them: write \`, ${text}\`.`
        : `The identifiers here are: ${[...this.atoms.keys()].join(", ")}.`,
    ];
    return elaborateTerms(
      trees.map((tree) => ({ tree, atoms: this.atoms, explainUnknown })),
      definitions,
      type,
    );
  }

  formula(tree: TermTree, now: Moment): Term {
    return formulaOf(this.terms([tree], BOOL)[0] as Term, now, tree);
  }

  integer(tree: TermTree, now: Moment): Term {
    return expressionOf(this.value(tree, now, INT));
  }

  value(tree: TermTree, now: Moment, type?: Type): Term {
    return valueIn(this.terms([tree], type)[0] as Term, now, tree);
  }
}

export function formulaOf(term: Term, now: Moment, at: Range): Term {
  const formula = new Evaluation(at).formula(term, now, new Map());
  return isExpression(formula) ? formula : fail("not-a-formula", "this is not a formula", at, A_FORMULA);
}

export function valueIn(term: Term, now: Moment, at: Range): Term {
  return new Evaluation(at).value(term, now, new Map(), (value) => value);
}
