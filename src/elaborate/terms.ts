// From the surface tree to the kernel's terms. Most statements give every type, and fit as they are written.
// Only for the others are types inferred, and then the terms are built again.
import { annotate } from "../derive/annotations.ts";
import { arityOf, newName, styledVariable, type Style } from "../derive/atoms.ts";
import { connected, negation } from "../derive/connectives.ts";
import { definitionOf, markDefinition, writtenTypeOf } from "../derive/definitions.ts";
import { closePattern, type Pattern } from "../derive/patterns.ts";
import {
  allocation,
  bottom,
  delayed,
  INFIX,
  listOf,
  loop,
  matching,
  recursive,
  sequence,
  when,
} from "../derive/state/sugar.ts";
import { applyAll, substituteAll } from "../derive/terms.ts";
import { composite, elementOf, meaningOf, partsOfType, type WrittenType } from "../derive/written-types.ts";
import { app, conditional, FALSE, isValue, name, nu, pair, projection } from "../kernel/index.ts";
import { binary, operation } from "../kernel/state/index.ts";
import { INT, integer, lam, NAME, Rejection, test, TRUE, UNIT, UNIT_VALUE } from "../kernel/index.ts";
import type { Atom, Term, Type, Variable } from "../kernel/index.ts";
import { asProblem, fail, type Range, type Word } from "../syntax/problem.ts";
import type { BinderTree, PatternTree, TermTree, TypeTree } from "../syntax/tree.ts";
import { infer, type Solution } from "./inference.ts";
import {
  ensureLinear,
  ensureNamesListed,
  Locals,
  metavariableAt,
  NO_DEFINITIONS,
  unknownIdentifier,
} from "./scope.ts";
import type { Comparison, Definitions, Scoped, Statement } from "./scope.ts";
import { elaborateType } from "./types.ts";

export { NO_DEFINITIONS, type Definitions, type Scoped };

/** A type is missing, or does not fit. The kernel's constructors throw a `Rejection` for the same. */
class Misfit extends Error {}

function ensureFits(fits: boolean): asserts fits {
  if (!fits) throw new Misfit("the types do not fit");
}

/** The sides of a comparison, and the variables that its `∀` binds in all of them. */
export interface Compared {
  readonly bound: readonly Variable[];
  readonly sides: readonly Term[];
}

const LET: Style = { sugared: true };
/** With state, a binder that has no style at all is one that the kernel has renamed. */
const WRITTEN: Style = {};
const TYPED_LET: Style = { ...LET, typed: true };

class Elaborator {
  readonly #definitions: Definitions;
  readonly #solution: Solution | undefined;
  readonly #locals = new Locals<Atom>();
  #scoped!: Scoped;

  constructor(definitions: Definitions, solution: Solution | undefined) {
    this.#definitions = definitions;
    this.#solution = solution;
  }

  compare({ sides, binders = [], expected }: Comparison): Compared {
    const bound = binders.flatMap((binder) => componentsOf(binder.pattern, this.#binder(binder, true)));
    let type = expected;
    const terms = sides.map((scoped) => {
      this.#scoped = scoped;
      let term: Term;
      try {
        term = this.#term(scoped.tree);
      } catch (error) {
        throw isMisfit(error) ? error : asProblem(error, scoped.tree);
      }
      ensureFits(term.type === (type ??= term.type));
      return term;
    });
    this.#locals.leave(0);
    return { bound, sides: terms };
  }

  #term(tree: TermTree): Term {
    const term = this.#build(tree);
    this.#definitions.observe?.(tree, term);
    return term;
  }

  /** A body, after which the identifiers bound since `depth` go out of scope. */
  #body(tree: TermTree, depth: number): Term {
    const term = this.#term(tree);
    this.#locals.leave(depth);
    return term;
  }

  #build(tree: TermTree): Term {
    const { depth } = this.#locals;
    switch (tree.kind) {
      case "true":
        return TRUE;
      case "false":
        return FALSE;
      case "new":
        return newName();
      case "unit":
        return UNIT_VALUE;
      case "identifier":
        return this.#identifier(tree);
      case "schematic":
        return this.#schematic(tree.head, tree.args, tree);
      case "lam":
        return closePattern(this.#binder(tree), this.#body(tree.body, depth));
      case "nu":
        return nu(this.#bind(tree.binder, name(tree.binder.text)), this.#body(tree.body, depth));
      case "let": {
        const value = this.#term(tree.value);
        ensureLinear(tree.pattern);
        const pattern = this.#pattern(
          tree.pattern,
          writtenTypeOf(value),
          tree.pattern.type ? TYPED_LET : LET,
          LET,
        );
        return app(closePattern(pattern, this.#body(tree.body, depth)), value);
      }
      case "if":
        return conditional(this.#term(tree.condition), this.#term(tree.whenTrue), this.#term(tree.whenFalse));
      case "app":
        return app(this.#term(tree.fn), this.#term(tree.arg));
      case "test":
        return test(this.#compared(tree.left), this.#term(tree.right));
      case "pair":
        return pair(this.#term(tree.left), this.#term(tree.right));
      case "fst":
      case "snd":
        return projection(tree.kind, this.#term(tree.whole));
      case "annotated": {
        const term = this.#term(tree.term);
        annotate(term, { type: this.#declared(tree.type, term.type), isResult: tree.isResult });
        return term;
      }
      case "¬":
        return negation(this.#term(tree.operand));
      case "∧":
      case "∨":
      case "⇔":
        return connected(tree.kind, this.#term(tree.left), this.#term(tree.right));
      case "≠":
        return connected(tree.kind, this.#compared(tree.left), this.#term(tree.right));
      case "integer":
        return integer(tree.value);
      case "negative":
        return operation("neg", this.#term(tree.operand), INT);
      case "+":
      case "-":
      case "*":
      case "/":
      case "mod":
      case "<":
      case "≤":
      case ">":
      case "≥":
        return binary(INFIX[tree.kind], this.#term(tree.left), this.#term(tree.right));
      case ";":
        return sequence(this.#term(tree.left), this.#term(tree.right));
      case "when":
        return when(this.#term(tree.condition), this.#term(tree.whenTrue));
      case "while":
        return loop(this.#term(tree.condition), this.#term(tree.repeated));
      case "rec":
        return this.#recursion(tree);
      case "⊥":
        return bottom(this.#unwritten(tree));
      case "ref":
        return allocation(this.#term(tree.operand));
      case "!": {
        const cell = this.#term(tree.operand);
        return operation("get", cell, cell.type.parts.at(0) ?? UNIT);
      }
      case ":=":
        return operation("set", pair(this.#term(tree.left), this.#term(tree.right)), UNIT);
      case "list":
        return this.#list(tree);
      case "::": {
        const parts = pair(this.#term(tree.left), this.#term(tree.right));
        return operation("cons", parts, parts.right.type);
      }
      case "match":
        return this.#match(tree);
    }
  }

  /** The kernel has `=` at more types than the nu-calculus does. */
  #compared(tree: TermTree): Term {
    const term = this.#term(tree);
    ensureFits(term.type === NAME || this.#definitions.hasState === true);
    return term;
  }

  #unwritten(tree: TermTree): Type {
    const type = this.#solution?.unwritten.get(tree);
    ensureFits(type !== undefined);
    return meaningOf(type);
  }

  #list(tree: TermTree & { readonly kind: "list" }): Term {
    const items = tree.items.map((item) => this.#term(item));
    const [[only, second], [first]] = [tree.items, items];
    const isBareSequence = second === undefined && only?.kind === ";" && only.end === only.right.end;
    if (isBareSequence && first?.kind === "app" && first.arg.type !== UNIT) {
      const advice = "Write `[1, 2]`. For a list of one element that is a sequence, write `[(M; N)]`.";
      fail("syntax", "`;` does not separate the elements of a list", tree, advice);
    }
    return listOf(items, first?.type ?? this.#unwritten(tree));
  }

  /** `let rec f x = M in f` is the recursive function itself, which is a value and has no other spelling. */
  #recursion({ pattern, value, body }: TermTree & { readonly kind: "rec" }): Term {
    const { depth } = this.#locals;
    const self = this.#binder({ pattern, style: pattern.type ? TYPED_LET : LET }).whole;
    const fn = recursive(self, this.#term(value));
    const rest = this.#body(body, depth);
    return rest === self ? fn : app(lam(self, rest), fn);
  }

  #match(tree: TermTree & { readonly kind: "match" }): Term {
    const { depth } = this.#locals;
    const list = this.#term(tree.list);
    ensureFits(list.type.kind === "list");
    const comesLast = tree.whenEmpty.start > tree.otherwise.start;
    const whenEmpty = delayed(this.#term(tree.whenEmpty), { comesLast });
    ensureLinear(tree.pattern);
    const type = writtenTypeOf(list);
    const pattern = this.#pattern(
      tree.pattern,
      composite("product", elementOf(type) ?? UNIT, type),
      WRITTEN,
      LET,
    );
    return matching({ list, whenEmpty, otherwise: closePattern(pattern, this.#body(tree.otherwise, depth)) });
  }

  #declared(tree: TypeTree, type: WrittenType): WrittenType {
    const declared = elaborateType(tree, this.#definitions);
    ensureFits(meaningOf(declared) === meaningOf(type));
    return declared;
  }

  #bind<A extends Atom>(word: Word, atom: A): A {
    this.#locals.bind(word.text, atom);
    this.#definitions.observe?.(word, atom);
    return atom;
  }

  #binder({ pattern, style }: BinderTree, isQuantified: boolean = false): Pattern {
    ensureLinear(pattern);
    const declared = pattern.type && elaborateType(pattern.type, this.#definitions);
    const type = declared ?? (pattern.kind === "unit" ? UNIT : this.#solution?.binders.get(pattern));
    ensureFits(type !== undefined);
    return this.#patternAt(
      pattern,
      type,
      declared
        ? (style ?? (this.#definitions.hasState === true ? WRITTEN : undefined))
        : { ...style, typed: false },
      isQuantified ? undefined : LET,
    );
  }

  #pattern(tree: PatternTree, given: WrittenType, style?: Style, ofParts?: Style): Pattern {
    return this.#patternAt(tree, tree.type ? this.#declared(tree.type, given) : given, style, ofParts);
  }

  #patternAt(tree: PatternTree, type: WrittenType, style?: Style, ofParts?: Style): Pattern {
    if (tree.kind === "identifier")
      return { whole: this.#bind(tree, styledVariable(tree.text, type, style)) };
    const whole = styledVariable(tree.kind === "unit" ? "u" : "p", type, { ...style, pattern: true });
    ensureFits(whole.type.kind === (tree.kind === "unit" ? "unit" : "product"));
    this.#definitions.observe?.(tree, whole);
    if (tree.kind === "unit") return { whole };
    const [left, right] = partsOfType(type) as readonly [WrittenType, WrittenType];
    return {
      whole,
      parts: [
        this.#pattern(tree.left, left, ofParts, ofParts),
        this.#pattern(tree.right, right, ofParts, ofParts),
      ],
    };
  }

  #atom(text: string): Atom | undefined {
    return this.#locals.get(text) ?? this.#scoped.atoms.get(text);
  }

  #identifier(word: TermTree & Word): Term {
    const atom = this.#atom(word.text);
    // A term in a proof cannot change what is claimed.
    if (word.text === "_" && atom !== undefined && this.#scoped.takesNames === true) {
      const advice = "It stands for the last `_` that was bound. Give that part a name of its own.";
      this.#definitions.warn?.("`_` is read here, though it marks a value as unused", word, advice);
    }
    // Editors are to know that a listed name is the declared one.
    if (atom?.kind === "name") this.#definitions.declaredName?.(word, atom);
    if (atom !== undefined) return arityOf(atom) === undefined ? atom : this.#schematic(word, [], word);
    const body =
      this.#definitions.find(word) ??
      unknownIdentifier(word, this.#locals.names(), this.#scoped, this.#definitions);
    ensureNamesListed(word, body, this.#scoped);
    const retype = this.#solution?.instances.get(word);
    if (retype === undefined) return body;
    const instance = substituteAll(body, new Map(), retype);
    markDefinition(instance, { name: word.text, body, type: definitionOf(body)?.type ?? body.type });
    return instance;
  }

  #schematic(head: Word, args: readonly TermTree[], at: Range): Term {
    const m = metavariableAt(head, this.#atom(head.text), args.length, at, this.#definitions);
    const values = args.map((tree) => {
      const arg = this.#term(tree);
      const why = `\`${head.text}[…]\` means substitution, and only a value can be substituted. Bind this with \`let\` first.`;
      return isValue(arg)
        ? arg
        : fail("not-a-value", "the argument of a metavariable must be a value", tree, why);
    });
    return applyAll(m, args.length === 0 ? [TRUE] : values);
  }
}

/** Every value of a product is a pair of values, so a `∀` binds the variables of a pattern one by one. */
function componentsOf(tree: PatternTree, { whole, parts }: Pattern): Variable[] {
  if (tree.kind !== "pair" || parts === undefined) return tree.kind === "unit" ? [] : [whole];
  return [...componentsOf(tree.left, parts[0]), ...componentsOf(tree.right, parts[1])];
}

function isMisfit(error: unknown): boolean {
  return error instanceof Misfit || error instanceof Rejection;
}

function attempt(
  { comparisons }: Statement,
  definitions: Definitions,
  solution?: Solution,
): Compared[] | undefined {
  try {
    const elaborator = new Elaborator(definitions, solution);
    return comparisons.map((comparison) => elaborator.compare(comparison));
  } catch (error) {
    if (isMisfit(error)) return undefined;
    throw error;
  }
}

/**
 * A definition stands for its body as written. If that does not fit, or a type is left out, its type variables are
 * chosen afresh at each use.
 */
export function elaborateStatement(statement: Statement, definitions: Definitions): Compared[] {
  const asWritten = attempt(statement, definitions);
  // With state, a definition's type variable that the sides do not show is no obstacle to `≉`.
  const needsTypes = definitions.hasState === true && statement.isConcrete === true;
  if (asWritten?.every(({ sides }) => !needsTypes || sides.every((side) => !side.generic)) === true)
    return asWritten;
  const solution = infer(statement, definitions);
  // After a type error this is for editors, which are told the types of what comes before it.
  const inferred = attempt(statement, definitions, solution);
  if (solution.problem !== undefined) throw solution.problem;
  if (inferred === undefined) throw new Error("the inferred types do not fit");
  return inferred;
}

/** Reads terms that must all have one type. */
export function elaborateTerms(sides: readonly Scoped[], definitions: Definitions, expected?: Type): Term[] {
  return elaborateStatement({ comparisons: [{ sides, expected }] }, definitions).flatMap(
    (each) => each.sides,
  );
}

export function elaborateTerm(scoped: Scoped, definitions: Definitions, expected?: Type): Term {
  return elaborateTerms([scoped], definitions, expected)[0] as Term;
}
