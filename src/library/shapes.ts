// Matching a term as someone would sketch it: `_` is anything, an unknown identifier is anything but the same
// each time, and the sketch need not be typed.
import { definitionOf } from "../derive/definitions.ts";
import { subtermsOf } from "../derive/terms.ts";
import type { Definitions } from "../elaborate/terms.ts";
import {
  FALSE,
  sameTerm,
  spend,
  TRUE,
  type Atom,
  type Lam,
  type Nu,
  type Term,
  type Type,
} from "../kernel/index.ts";
import type { Word } from "../syntax/problem.ts";
import type { TermTree } from "../syntax/tree.ts";
import { meaningOf } from "../derive/written-types.ts";
import { elaborateType } from "../elaborate/types.ts";

/** A lemma's type variable fits any type, and so does the sketch's. */
function compatible(one: Type, other: Type): boolean {
  if (one.kind === "arrow" && other.kind === "arrow")
    return compatible(one.from, other.from) && compatible(one.to, other.to);
  return one === other || one.kind === "variable" || other.kind === "variable";
}

function hasShape(whole: Term, sketch: TermTree, definitions: Definitions): boolean {
  const chosen = new Map<string, Term>();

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
    const under = (binder: Word, body: TermTree, binding: Lam | Nu): boolean =>
      fits(body, binding.body, new Map(bound).set(binder.text, binding.binder));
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
      case "nu":
        return term.kind === "nu" && under(tree.binder, tree.body, term);
      case "lam":
        return (
          term.kind === "lam" &&
          (!tree.pattern.type ||
            compatible(meaningOf(elaborateType(tree.pattern.type, definitions)), term.binder.type)) &&
          tree.pattern.kind === "identifier" &&
          under(tree.pattern, tree.body, term)
        );
      case "let":
        return (
          term.kind === "app" &&
          term.fn.kind === "lam" &&
          definitionOf(term.fn) === undefined &&
          fits(tree.value, term.arg, bound) &&
          tree.pattern.kind === "identifier" &&
          under(tree.pattern, tree.body, term.fn)
        );
      default:
        return false;
      case "app":
        return term.kind === "app" && fits(tree.fn, term.fn, bound) && fits(tree.arg, term.arg, bound);
      case "test":
        return (
          term.kind === "test" && fits(tree.left, term.left, bound) && fits(tree.right, term.right, bound)
        );
      case "if":
        return (
          term.kind === "if" &&
          fits(tree.condition, term.condition, bound) &&
          fits(tree.whenTrue, term.whenTrue, bound) &&
          fits(tree.whenFalse, term.whenFalse, bound)
        );
    }
  }

  return fits(sketch, whole, new Map());
}

/** Whether some part of a term, as it is written, has the shape. Definitions are not looked into. */
export function containsShape(term: Term, sketch: TermTree, definitions: Definitions): boolean {
  if (hasShape(term, sketch, definitions)) return true;
  return (
    definitionOf(term) === undefined &&
    subtermsOf(term).some((part) => containsShape(part, sketch, definitions))
  );
}
