// Which declarations of some scripts an export shows.
import { namesIn } from "../script/contents.ts";
import { withImports, type Declaration, type Module } from "../script/module.ts";
import type { Typesetter, Placed, Typeset } from "./typeset.ts";

export interface Request {
  /** They must have been checked with `inspect`, and their theorems proved. */
  readonly scripts: readonly Module[];
  /** The theorems to show, with the definitions that they mention, in place of everything. */
  readonly chosen?: ReadonlySet<Declaration> | undefined;
  readonly trees: boolean;
}

export interface Selected extends Placed {
  readonly kind: "Theorem" | "Definition" | "Type";
  /** Unlike that of any other of its kind in the scripts. An imported declaration has none. */
  readonly uniqueName: string | undefined;
}

export interface Written {
  readonly tex: string;
  readonly theorems: number;
  /** The theorems whose derivations were too large to draw. */
  readonly undrawn: readonly string[];
  readonly treePages: number;
  /** Those whose trees TeX could not hold beside the others. */
  readonly crowdedOut?: readonly string[];
}

/** Sets each declaration that is shown, and gives them to `assemble` in the order of the scripts. */
export function written(
  { scripts, chosen }: Request,
  { mentioned }: Typesetter,
  set: (selected: Selected) => Typeset,
  assemble: (pieces: ReadonlyMap<Declaration, Selected & Typeset>) => string,
): Written {
  const names = namesIn(scripts);
  const all = withImports(scripts).flatMap((module) =>
    module.declarations.map((declaration) => ({ module, declaration })),
  );
  const pieces: (Selected & Typeset)[] = [];
  // Backwards, because a declaration mentions only those before it.
  for (const { module, declaration } of all.reverse()) {
    const { claim, keyword, bindings, uses } = declaration.outcome;
    const uniqueName = names.get(declaration);
    const isAsked = uniqueName !== undefined && chosen?.has(declaration) !== false;
    if (!isAsked && (claim !== undefined || !bindings.some(({ value }) => mentioned.has(value)))) continue;
    const kind = claim !== undefined ? "Theorem" : keyword === "type" ? "Type" : "Definition";
    const selected: Selected = { module, declaration, kind, uniqueName };
    pieces.push({ ...selected, ...set(selected) });
    for (const { binding } of uses) if (binding !== undefined) mentioned.add(binding.value);
  }
  pieces.reverse();
  const theorems = pieces.filter(({ kind }) => kind === "Theorem");
  return {
    tex: assemble(new Map(pieces.map((piece) => [piece.declaration, piece]))),
    theorems: theorems.length,
    undrawn: theorems.flatMap(({ treePages, uniqueName = "" }) =>
      treePages === undefined ? [uniqueName] : [],
    ),
    treePages: theorems.reduce((sum, { treePages = 0 }) => sum + treePages, 0),
  };
}

/** TeX reads only lines of limited length. A space is always as good as a line break here. */
export function withShortLines(tex: string): string {
  return tex.replace(/^.{200,}$/gm, (line) => line.replace(/(.{100}.*?(?<![\\ ])) (?=\S)/g, "$1\n"));
}
