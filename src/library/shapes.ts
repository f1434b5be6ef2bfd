// Matching a term as someone would sketch it: `_` is anything, an unknown identifier is anything but the same
// each time, and the sketch need not be typed.
import { operationOf } from "../derive/connectives.ts";
import { definitionOf } from "../derive/definitions.ts";
import { openPattern, type Bound } from "../derive/patterns.ts";
import { INFIX, isBottom, loopOf, matchOf, recursionOf } from "../derive/state/sugar.ts";
import { subtermsOf } from "../derive/terms.ts";
import { meaningOf } from "../derive/written-types.ts";
import type { Definitions } from "../elaborate/scope.ts";
import { elaborateType } from "../elaborate/types.ts";
import { FALSE, occursFree, sameTerm, spend, TRUE, UNIT_VALUE } from "../kernel/index.ts";
import type { App, Atom, Lam, Term, Type } from "../kernel/index.ts";
import { isOperation } from "../kernel/state/index.ts";
import type { Word } from "../syntax/problem.ts";
import type { PatternTree, TermTree, TypeTree } from "../syntax/tree.ts";

const PREFIX = { negative: "neg", ref: "ref", "!": "get" } as const;

/** A lemma's type variable fits any type, and so does the sketch's. */
function compatible(one: Type, other: Type): boolean {
  if (one.kind === "arrow" && other.kind === "arrow")
    return compatible(one.from, other.from) && compatible(one.to, other.to);
  if (one.kind === "product" && other.kind === "product")
    return compatible(one.left, other.left) && compatible(one.right, other.right);
  if ((one.kind === "ref" || one.kind === "list") && other.kind === one.kind)
    return compatible(one.parts[0], other.parts[0]);
  return one === other || one.kind === "variable" || other.kind === "variable";
}

/** Adds to `atoms` what the identifiers of a pattern stand for, if it has the form of what is bound. */
function binds(pattern: PatternTree, bound: Bound, atoms: Map<string, Atom>): boolean {
  if ("kind" in bound) return pattern.kind === "identifier" && atoms.set(pattern.text, bound.binder).size > 0;
  if (bound.length === 0) return pattern.kind === "unit";
  return (
    pattern.kind === "pair" && binds(pattern.left, bound[0], atoms) && binds(pattern.right, bound[1], atoms)
  );
}

/** Whether each term has the shape beside it. An identifier means the same in all of them. */
export function haveShapes(
  terms: readonly Term[],
  sketches: readonly TermTree[],
  definitions: Definitions,
): boolean {
  const chosen = new Map<string, Term>();
  const hasType = (written: TypeTree | undefined, { type }: Term): boolean =>
    written === undefined || compatible(meaningOf(elaborateType(written, definitions)), type);

  function identifier(word: Word, term: Term, bound: ReadonlyMap<string, Atom>): boolean {
    if (word.text === "_") return true;
    if (bound.has(word.text)) return bound.get(word.text) === term;
    const defined = definitions.find(word);
    if (defined !== undefined) return definitionOf(term)?.body === defined;
    const earlier = chosen.get(word.text) ?? term;
    chosen.set(word.text, earlier);
    return sameTerm(earlier, term);
  }

  function fits(tree: TermTree, term: Term, bound: ReadonlyMap<string, Atom>): boolean {
    spend(1);
    const under = (pattern: PatternTree, body: TermTree, binding: Lam): boolean => {
      const opened =
        pattern.kind === "identifier" ? { bound: binding, body: binding.body } : openPattern(binding);
      const inner = new Map(bound);
      return (
        hasType(pattern.type, binding.binder) &&
        binds(pattern, opened.bound, inner) &&
        fits(body, opened.body, inner)
      );
    };
    const all = (trees: readonly TermTree[], parts: readonly Term[]): boolean =>
      trees.every((each, index) => fits(each, parts[index] as Term, bound));
    const operation = term.kind === "if" ? operationOf(term) : undefined;
    switch (tree.kind) {
      case "identifier":
        return identifier(tree, term, bound);
      case "schematic":
        return true;
      case "true":
      case "false":
        return term === (tree.kind === "true" ? TRUE : FALSE);
      case "new":
        return term.kind === "nu" && term.body === term.binder;
      case "unit":
        return term.kind === "constant" && term.label === "unit";
      case "nu":
        return (
          term.kind === "nu" && fits(tree.body, term.body, new Map(bound).set(tree.binder.text, term.binder))
        );
      case "lam":
        return term.kind === "lam" && under(tree.pattern, tree.body, term);
      case "let":
        return (
          term.kind === "app" &&
          term.fn.kind === "lam" &&
          definitionOf(term.fn) === undefined &&
          fits(tree.value, term.arg, bound) &&
          under(tree.pattern, tree.body, term.fn)
        );
      case "annotated":
        return hasType(tree.type, term) && fits(tree.term, term, bound);
      case "fst":
      case "snd":
        return term.kind === tree.kind && fits(tree.whole, term.whole, bound);
      case "¬":
        return (
          term.kind === "if" &&
          term.whenTrue === FALSE &&
          term.whenFalse === TRUE &&
          fits(tree.operand, term.condition, bound)
        );
      case "∧":
        return (
          term.kind === "if" &&
          term.whenFalse === FALSE &&
          fits(tree.left, term.condition, bound) &&
          fits(tree.right, term.whenTrue, bound)
        );
      case "∨":
        return (
          term.kind === "if" &&
          term.whenTrue === TRUE &&
          fits(tree.left, term.condition, bound) &&
          fits(tree.right, term.whenFalse, bound)
        );
      case "⇔":
      case "≠":
        return (
          operation?.operator === tree.kind &&
          fits(tree.left, operation.left, bound) &&
          fits(tree.right, operation.right, bound)
        );
      case "app":
        return term.kind === "app" && fits(tree.fn, term.fn, bound) && fits(tree.arg, term.arg, bound);
      case "test":
      case "pair":
        return (
          term.kind === tree.kind && fits(tree.left, term.left, bound) && fits(tree.right, term.right, bound)
        );
      case "if":
        return (
          term.kind === "if" &&
          fits(tree.condition, term.condition, bound) &&
          fits(tree.whenTrue, term.whenTrue, bound) &&
          fits(tree.whenFalse, term.whenFalse, bound)
        );
      case "when":
        return (
          term.kind === "if" &&
          term.whenFalse === UNIT_VALUE &&
          all([tree.condition, tree.whenTrue], [term.condition, term.whenTrue])
        );
      case ";":
        return (
          term.kind === "app" &&
          term.fn.kind === "lam" &&
          !occursFree(term.fn.binder, term.fn.body) &&
          all([tree.left, tree.right], [term.arg, term.fn.body])
        );
      case "while": {
        const loop = loopOf(term);
        return loop !== undefined && all([tree.condition, tree.repeated], [loop.condition, loop.body]);
      }
      case "rec": {
        const self = term.kind === "app" && term.fn.kind === "lam" ? recursionOf(term.arg) : undefined;
        return (
          self !== undefined &&
          under(tree.pattern, tree.value, self) &&
          under(tree.pattern, tree.body, (term as App).fn as Lam)
        );
      }
      case "match": {
        const { list, whenEmpty, otherwise } = matchOf(term) ?? {};
        if (list === undefined || whenEmpty?.kind !== "lam" || otherwise?.kind !== "lam") return false;
        return (
          all([tree.list, tree.whenEmpty], [list, whenEmpty.body]) &&
          under(tree.pattern, tree.otherwise, otherwise)
        );
      }
      case "integer":
        return term.kind === "constant" && term.label === tree.value;
      case "⊥":
        return isBottom(term);
      case "list": {
        const [head, ...items] = tree.items;
        if (head === undefined) return term.kind === "constant" && term.label === "nil";
        return fits({ ...tree, kind: "::", left: head, right: { ...tree, items } }, term, bound);
      }
      case "negative":
      case "ref":
      case "!":
        return isOperation(term, PREFIX[tree.kind]) && fits(tree.operand, term.arg, bound);
      case ":=":
      case "::":
      case "+":
      case "-":
      case "*":
      case "/":
      case "mod":
      case "<":
      case "≤":
      case ">":
      case "≥":
        return isOperation(term, INFIX[tree.kind]) && fits({ ...tree, kind: "pair" }, term.arg, bound);
    }
  }

  return sketches.every((sketch, index) => fits(sketch, terms[index] as Term, new Map()));
}

/** Whether some part of a term, as it is written, has the shape. Definitions are not looked into. */
export function containsShape(term: Term, sketch: TermTree, definitions: Definitions): boolean {
  if (haveShapes([term], [sketch], definitions)) return true;
  return (
    definitionOf(term) === undefined &&
    subtermsOf(term).some((part) => containsShape(part, sketch, definitions))
  );
}
