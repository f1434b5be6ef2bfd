// Checked scripts as a file for the preamble of another document, which can then show any piece by its name.
import { groupBy } from "../report/report.ts";
import type { Declaration } from "../script/module.ts";
import type { Aspect, Typesetter, Typeset } from "./typeset.ts";
import { COLUMN, FULL_PAGE, MACROS, SIGNATURE, USUAL_PAGE } from "./preamble.ts";
import { withShortLines, written, type Request, type Selected, type Written } from "./selection.ts";

/** Lines are broken before TeX runs, so each piece is set for all of these, and TeX takes the first that fits. */
const MEASURES = [FULL_PAGE, USUAL_PAGE, COLUMN];

const START = String.raw`${SIGNATURE} Load it in your preamble with \input, and export it again when a script changes.
% It gives \nuDefinition{name}, \nuType{name}, \nuStatement{name}, \nuProof{name}, \nuTree{name} and \nuNotation.
\RequirePackage{amsmath,array,graphicx,ebproof}
% Some classes have these symbols from another font.
\ifdefined\varnothing\else\RequirePackage{amssymb}\fi
${MACROS}
% Pieces by name
\providecommand{\nuDeclare}[3]{\expandafter\gdef\csname nuproof/#1/\detokenize{#2}\endcsname{#3}}
\providecommand{\nuLayouts}[3]{\ifdim\linewidth<${USUAL_PAGE.text}em #3\else\ifdim\linewidth<${FULL_PAGE.text}em #2\else#1\fi\fi}
\providecommand{\nuShow}[2]{\ifcsname nuproof/#1/\detokenize{#2}\endcsname
  \nuDisplayed{\csname nuproof/#1/\detokenize{#2}\endcsname}\else
  \PackageError{nuproof}{No #1 called \detokenize{#2} was exported}{Check its spelling, and export the scripts again.}\fi\ignorespaces}
% The heading of a theorem or an item waits for a paragraph, and must not join the first line of the piece.
\providecommand{\nuDisplayed}[1]{\csname if@inlabel\endcsname\leavevmode\fi\par\nobreak\smallskip
  \begingroup\normalfont\parindent=0pt\parskip=0pt\relax#1\par\endgroup\smallskip\csname @doendpe\endcsname}
\providecommand{\nuDefinition}{\nuShow{definition}}
\providecommand{\nuType}{\nuShow{type}}
\providecommand{\nuStatement}{\nuShow{statement}}
\providecommand{\nuProof}{\nuShow{proof}}
\providecommand{\nuTree}{\nuShow{tree}}
`;

/** TeX keeps every macro in its memory. This many characters of trees take about half of that. */
const ROOM_FOR_TREES = 4_000_000;

/** A name is an identifier, so that none of its characters means anything to TeX before `\detokenize`. */
function declared(sort: string, name: string, layouts: readonly string[]): string {
  const [first = ""] = layouts;
  const tex = layouts.every((layout) => layout === first)
    ? first
    : `\\nuLayouts${layouts.map((layout) => `{%\n${layout}}`).join("")}`;
  return `\\nuDeclare{${sort}}{${name}}{%\n${withShortLines(tex)}}\n`;
}

/** A piece that cannot be shown stops TeX, and says why. */
function refused(sort: string, name: string, why: string): string {
  return declared(sort, name, [`\\PackageError{nuproof}{\\detokenize{${why}}}{}`]);
}

/** For each name that several scripts declare, an error that gives the names which keep them apart. */
function ambiguities(pieces: readonly Selected[]): string[] {
  const renamed = pieces.filter((piece) => nameOf(piece) !== piece.declaration.outcome.name?.text);
  const groups = groupBy(renamed, ({ kind, declaration }) => `${kind} ${declaration.outcome.name?.text}`);
  return [...groups.values()].flatMap((group) => {
    const { kind, declaration } = group[0] as Selected;
    const name = declaration.outcome.name?.text ?? "";
    const why = `Several scripts declare ${name}. Write ${group.map(nameOf).join(" or ")}`;
    const sorts = kind === "Theorem" ? ["statement", "proof", "tree"] : [kind.toLowerCase()];
    return sorts.map((sort) => refused(sort, name, why));
  });
}

function nameOf({ uniqueName, declaration }: Selected): string {
  return uniqueName ?? declaration.outcome.name?.text ?? "";
}

export function macrosOf(request: Request, typesetter: Typesetter): Written {
  /** The smallest trees so far, as many as there is room for, and the names of the others. */
  const trees: { name: string; tex: string }[] = [];
  const crowdedOut: string[] = [];
  let used = 0;

  function keepTree(name: string, tex: string): void {
    trees.splice(trees.findLastIndex((other) => other.tex.length <= tex.length) + 1, 0, { name, tex });
    for (used += tex.length; used > ROOM_FOR_TREES && trees.length > 1;) {
      const largest = trees.pop() as (typeof trees)[number];
      used -= largest.tex.length;
      crowdedOut.push(largest.name);
    }
  }

  function set(selected: Selected): Typeset {
    const name = nameOf(selected);
    if (selected.kind !== "Theorem") {
      const layouts = MEASURES.map((measure) => typesetter.definition(selected, measure));
      return { tex: declared(selected.kind.toLowerCase(), name, layouts), treePages: 0 };
    }
    const piece = (sort: string, ...aspects: Aspect[]): Typeset => {
      const layouts = MEASURES.map((measure) => typesetter.theorem(selected, aspects, measure));
      const texts = layouts.map(({ tex }) => tex);
      return { tex: declared(sort, name, texts), treePages: layouts[0]?.treePages };
    };
    const tex = piece("statement", "statement").tex + piece("proof", "steps", "refutation").tex;
    if (!request.trees) return { tex, treePages: 0 };
    const tree = piece("tree", "tree");
    keepTree(name, tree.tex);
    return { tex, treePages: tree.treePages };
  }

  function assemble(byDeclaration: ReadonlyMap<Declaration, Selected & Typeset>): string {
    const pieces = [...byDeclaration.values()];
    const texts = (areOwn: boolean): string[] =>
      pieces.filter(({ uniqueName }) => (uniqueName !== undefined) === areOwn).map(({ tex }) => tex);
    return [
      `${START}\\providecommand{\\nuNotation}{${typesetter.key(request.trees, true)}}\n`,
      // What the scripts declare comes later, and so replaces what is imported under the same name.
      ...texts(false),
      ...ambiguities(pieces),
      ...texts(true),
      ...trees.map(({ tex }) => tex),
      ...crowdedOut.map((name) =>
        refused("tree", name, `This tree was left out for its size. Export with --theorem ${name}`),
      ),
    ].join("\n");
  }

  return { ...written(request, typesetter, set, assemble), crowdedOut };
}
