// Answers as αML expressions that have just those answers.
import { itemsOf, nth } from "../shared/list.ts";
import { bracketedIf, joined, labeller, render, type Piece } from "../shared/text.ts";
import { tidied } from "../shared/typed-grammar.ts";
import type { Answer, Context } from "./answers.ts";
import type { Constraint } from "./store.ts";
import { SUCCESS, type Compound, type Lambda, type Term, type Variable } from "./terms.ts";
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

export function printAnswer(
  { labels: given }: Context,
  { hidden, constraints, value }: Answer,
  isDeclared: (name: string) => boolean,
): string {
  const used = new Set(given.values());
  const isTaken = (label: string): boolean => used.has(label) || isDeclared(label);
  const [nextName, nextTree] = [labeller("abc", isTaken), labeller("tu", isTaken)];
  const labels = new Map(
    hidden.map((each) => [each, each.shape.sort === undefined ? nextTree() : nextName()]),
  );
  const label = (variable: Variable): string => given.get(variable) ?? labels.get(variable) ?? "_";
  const tuple = (parts: readonly Piece[]): readonly Piece[] =>
    bracketedIf(parts.length !== 1, joined(parts, ", "));
  const components = ({ parts }: Compound): readonly Piece[] =>
    tuple(parts.map((part) => piece(part, false)));

  function closure(term: Compound, { captured, source }: Lambda): readonly Piece[] {
    const pattern = tuple(captured.map((binder) => binder.label));
    return [
      "(",
      ...(captured.length === 0 ? [] : ["let ", ...pattern, " = ", ...components(term), " in "]),
      source(),
      ")",
    ];
  }

  function piece(term: Term, isArgument: boolean): Piece {
    if (term.kind === "variable") return label(term);
    const { tag, parts } = term;
    return () => {
      if (tag === "success") return ["T"];
      if (tag === "tuple") return components(term);
      if (tag === "abstraction") return ["⟨", piece(nth(parts, 0), false), "⟩", piece(nth(parts, 1), false)];
      if (tag.kind === "lambda") return closure(term, tag);
      if (tag.bare) return [tag.name];
      const argument = nth(parts, 0);
      const isTight =
        argument.kind === "compound" && (argument.tag === "tuple" || argument.tag === "abstraction");
      return bracketedIf(isArgument, [tag.name, isTight ? "" : " ", piece(argument, true)]);
    };
  }

  function under(binders: readonly Variable[], term: Term): Piece[] {
    const outermostFirst = binders.map(label).reverse();
    return [binders.length === 0 ? "" : `⟨${outermostFirst.join(", ")}⟩`, piece(term, false)];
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
    const type = printType(variable.shape.type);
    if (groups.get(type)?.push(label(variable)) === undefined) groups.set(type, [label(variable)]);
  }
  const quantifier = [...groups].map(([type, names]) => `${names.join(" ")}:${type}`).join(", ");
  const conjuncts = [...new Set(constraints.map((each) => render(conjunct(each))))];
  if (value !== SUCCESS || conjuncts.length === 0) conjuncts.push(render(piece(value, false)));
  return `${hidden.length === 0 ? "" : `∃${quantifier}. `}${conjuncts.join(" & ")}`;
}
