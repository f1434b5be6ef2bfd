// Checked scripts as a LaTeX document.
import { passagesOf, titleOfAll, titlesOf } from "../script/contents.ts";
import { withImports, type Declaration, type Module } from "../script/module.ts";
import { docComment, moduleComment } from "../syntax/declarations.ts";
import { prose } from "./characters.ts";
import { commentOf } from "./comments.ts";
import type { Aspect, Typesetter, Typeset } from "./typeset.ts";
import { FULL_PAGE, PREAMBLE } from "./preamble.ts";
import { withShortLines, written, type Request, type Selected, type Written } from "./selection.ts";

const WITH_TREES: readonly Aspect[] = ["statement", "refutation", "chains", "tree"];
const WITHOUT_TREES: readonly Aspect[] = ["statement", "proof", "refutation"];

function headed({ kind, module, declaration, uniqueName, tex }: Selected & Typeset): string {
  const comment = docComment(module.source.text, declaration);
  const name = prose(declaration.outcome.name?.text ?? "");
  return [
    `\\nuHeading{\\textbf{${kind}} \\textsf{${name}}${uniqueName === undefined ? " (imported)" : ""}}`,
    ...(comment === undefined ? [] : [commentOf(comment.text), "\\nobreak"]),
    tex,
  ].join("\n");
}

export function documentOf(request: Request, typesetter: Typesetter): Written {
  const { scripts, chosen, trees } = request;

  function assemble(pieces: ReadonlyMap<Declaration, Selected & Typeset>): string {
    const contentsOf = (script: Module): string[] =>
      passagesOf(script).flatMap(({ declaration, comment = "" }) => {
        if (declaration === undefined) return chosen === undefined ? [commentOf(comment, true)] : [];
        const piece = pieces.get(declaration);
        return piece === undefined ? [] : [headed(piece)];
      });
    const front = [
      `\\nuHeading{\\textbf{Notation}}\n{\\small ${typesetter.key(trees, !trees)}\\par}`,
      ...[...pieces.values()].filter(({ uniqueName }) => uniqueName === undefined).map(headed),
    ];
    const [own, titleOf] = [new Set(scripts), titlesOf(scripts)];
    const chapters = withImports(scripts).flatMap((script) => {
      if (!own.has(script)) return [];
      const contents = contentsOf(script);
      if (scripts.length > 1)
        return contents.length === 0 ? [] : [`\\nuScript{${prose(titleOf(script))}}`, ...contents];
      // What introduces the only script introduces the document.
      if (chosen === undefined && moduleComment(script.source.text) !== undefined)
        front.unshift(...contents.splice(0, 1));
      return contents;
    });
    const body = [`\\nuTitle{${prose(titleOfAll(scripts))}}`, ...front, ...chapters];
    return `${PREAMBLE}\n\\begin{document}\n${withShortLines(body.join("\n\n"))}\n\\end{document}\n`;
  }

  const set = (selected: Selected): Typeset =>
    selected.kind === "Theorem"
      ? typesetter.theorem(selected, trees ? WITH_TREES : WITHOUT_TREES, FULL_PAGE)
      : { tex: typesetter.definition(selected, FULL_PAGE), treePages: 0 };
  return written(request, typesetter, set, assemble);
}
