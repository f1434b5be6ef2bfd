// Answers as αML expressions that have just those answers.
import { itemsOf, nth } from "../shared/list.ts";
import { AS_DECLARED, bracketedIf, joined, labeller, render, type Piece } from "../shared/text.ts";
import { tidied } from "../shared/typed-grammar.ts";
import type { Answer, Context } from "./answers.ts";
import type { Constraint } from "./store.ts";
import { SUCCESS, type Compound, type Term, type Variable } from "./terms.ts";
import { LEXER, type Tree } from "./tree.ts";
import { printType } from "./types.ts";

/** A function as it was written. One with several parameters has no text of its own for the inner functions. */
export function quoteFunction(text: string, start: Tree): string {
  const heads: string[] = [];
  let tree = start;
  for (; tree.kind === "fun"; tree = tree.body) {
    const parameter = tidied(LEXER, text, tree.pattern);
    heads.push(tree.self === undefined ? `λ${parameter}. ` : `fun ${tree.self.text} ${parameter} = `);
  }
  return heads.join("") + tidied(LEXER, text, tree);
}

function tuple(parts: readonly Piece[]): readonly Piece[] {
  return bracketedIf(parts.length !== 1, joined(parts, ", "));
}

/** `show` gives the label of a variable, or its value. */
export function termPiece(
  start: Term,
  show: (variable: Variable) => Compound | string,
  naming = AS_DECLARED,
  isArgument = false,
): Piece {
  const shown = (term: Term): Compound | string => (term.kind === "variable" ? show(term) : term);
  return () => {
    const term = shown(start);
    if (typeof term === "string") return [term];
    const { tag } = term;
    const parts = term.parts.map((part) => termPiece(part, show, naming));
    if (tag === "success") return ["T"];
    if (tag === "tuple") return tuple(parts);
    if (tag === "abstraction") return ["⟨", nth(parts, 0), "⟩", nth(parts, 1)];
    if (tag.kind === "lambda") {
      const pattern = tuple(tag.captured.map((binder) => binder.label));
      return [
        "(",
        ...(parts.length === 0 ? [] : ["let ", ...pattern, " = ", ...tuple(parts), " in "]),
        tag.source(),
        ")",
      ];
    }
    const name = naming(tag, tag.name);
    if (tag.bare) return [name];
    const argument = shown(nth(term.parts, 0));
    const isTight =
      typeof argument === "object" && (argument.tag === "tuple" || argument.tag === "abstraction");
    return bracketedIf(isArgument, [
      name,
      isTight ? "" : " ",
      termPiece(nth(term.parts, 0), show, naming, true),
    ]);
  };
}

export function printAnswer(
  { labels: given }: Context,
  { hidden, constraints, value }: Answer,
  isDeclared: (name: string) => boolean,
  naming = AS_DECLARED,
): string {
  const used = new Set(given.values());
  const isTaken = (label: string): boolean => used.has(label) || isDeclared(label);
  const [nextName, nextTree] = [labeller("abc", isTaken), labeller("tu", isTaken)];
  const labels = new Map(
    hidden.map((each) => [each, each.shape.sort === undefined ? nextTree() : nextName()]),
  );
  const label = (variable: Variable): string => given.get(variable) ?? labels.get(variable) ?? "_";
  function under(binders: readonly Variable[], term: Term): Piece[] {
    const outermostFirst = binders.map(label).reverse();
    return [binders.length === 0 ? "" : `⟨${outermostFirst.join(", ")}⟩`, termPiece(term, label, naming)];
  }

  function conjunct(constraint: Constraint): Piece {
    if (constraint.kind === "#")
      return () => [label(constraint.name), " # ", ...under(itemsOf(constraint.binders), constraint.term)];
    const pairs = itemsOf(constraint.pairs);
    const [lefts, rights] = [pairs.map(([x]) => x), pairs.map(([, y]) => y)];
    return () => [...under(lefts, constraint.left), " = ", ...under(rights, constraint.right)];
  }

  const groups = new Map<string, string[]>();
  for (const variable of hidden) {
    const type = printType(variable.shape.type, naming);
    const group = groups.get(type) ?? [];
    group.push(label(variable));
    groups.set(type, group);
  }
  const quantifier = [...groups].map(([type, names]) => `${names.join(" ")}:${type}`).join(", ");
  const conjuncts = [...new Set(constraints.map((each) => render(conjunct(each))))];
  if (value !== SUCCESS || conjuncts.length === 0) conjuncts.push(render(termPiece(value, label, naming)));
  return `${hidden.length === 0 ? "" : `∃${quantifier}. `}${conjuncts.join(" & ")}`;
}
