// A checked script as a LaTeX document.
import { definitionOf } from "../derive/definitions.ts";
import type { Abbreviation } from "../derive/written-types.ts";
import type { Term, Theorem } from "../kernel/index.ts";
import { DEFINITIONS, TYPES } from "../script/definitions.ts";
import { withImports, type Declaration, type Module } from "../script/module.ts";
import { Lemma } from "../script/lemma.ts";
import { docComment, moduleComment } from "../syntax/declarations.ts";
import { BY_OWN_NAME, printTerm, printType, type Folding } from "../syntax/printer.ts";
import { prose } from "./characters.ts";
import { commentOf } from "./comments.ts";
import { JudgementSetter } from "./judgements.ts";
import { Legend } from "./legend.ts";
import { PREAMBLE, TEXT_WIDTH } from "./preamble.ts";
import { TermSetter } from "./terms.ts";
import { defining, isDrawn, theoremOf } from "./theorem.ts";

const KEY = String.raw`\nuHeading{\textbf{Notation}}
{\small The notation is that of Ian Stark, \emph{Names, Equations, Relations: Practical Ways to Reason about
\textup{new}}. With names $s$ and variables $\Gamma$, the assertion $s, \Gamma \vdash M =_\sigma N$ is an equation at
the type $\sigma$, $\approx_\sigma$ is contextual equivalence, and $\not\approx_\sigma$ says that some program tells
the sides apart. $\Gamma \vdash M \mathrel{R_\sigma} N$ relates two terms by a span $R$: there $a\nuPair b$ pairs a name
of the left side with one of the right, $\widehat{a}$ is $a\nuPair a$, and $\overleftarrow{a}$ and $\overrightarrow{b}$
are private to the left and to the right. Beyond the paper, $M[\sigma] : \tau$ declares a term with a parameter, which
some steps treat as a function; hypotheses stand in parentheses before $\vdash$; and $(R \mid L)$ is a span with a symmetry. A large tree is cut into
parts $\mathcal{D}_1, \mathcal{D}_2, \ldots$ Premises that do not fit side by side are listed, each after its axiom or
its part. A bold letter abbreviates the text that is given where it first appears. Parts and abbreviations are numbered
afresh for each theorem. A character that the fonts lack is shown as its Unicode number, as in \nuMissing{540D}.\par}`;

export interface Written {
  readonly tex: string;
  readonly theorems: number;
  /** The theorems whose derivations were too large to draw. */
  readonly undrawn: readonly string[];
}

interface Placed {
  readonly module: Module;
  readonly declaration: Declaration;
}

type Defined = Term | Abbreviation;

function definedBy({ outcome }: Declaration): Defined | undefined {
  const binding = outcome.bindings.find(({ space }) => space === DEFINITIONS.noun || space === TYPES.noun);
  return binding?.value as Defined | undefined;
}

function headed(kind: string, { module, declaration }: Placed, from: string = ""): string[] {
  const comment = docComment(module.source.text, declaration);
  return [
    `\\nuHeading{\\textbf{${kind}} \\textsf{${prose(declaration.outcome.name?.text ?? "")}}${from}}`,
    ...(comment === undefined ? [] : [commentOf(comment.text), "\\nobreak"]),
  ];
}

function definitionLines(name: string, item: Defined, terms: TermSetter, folding: Folding): string[] {
  const isType = item.kind === "abbreviation";
  const head = isType ? [name, ...item.parameters.map(({ label }) => label)].join(" ") : name;
  const inside: Folding = (part) =>
    part === item && definitionOf(part)?.name === name ? undefined : folding(part);
  const body = isType ? printType(item.body, folding) : printTerm(item, { folding: inside });
  return defining(terms.lines(head, TEXT_WIDTH - 4), (width) => terms.lines(body, width), TEXT_WIDTH);
}

/** TeX reads only lines of limited length. A space is always as good as a line break here. */
function withShortLines(tex: string): string {
  return tex.replace(/^.{200,}$/gm, (line) => line.replace(/(.{100}.*?(?<![\\ ])) (?=\S)/g, "$1\n"));
}

/**
 * The script's theorems, or those that are `chosen`, with the definitions that they mention. It must have been
 * checked with `inspect`, and those theorems must be proved.
 */
export function latexOf(script: Module, title: string, chosen?: ReadonlySet<string>): Written {
  const modules = withImports([script]);
  const all = modules.flatMap((module) =>
    module.declarations.map((declaration) => ({ module, declaration })),
  );
  const terms = new TermSetter(modules.map(({ source }) => source.text));
  const lemmas = new Map<Theorem, string>();
  for (const { name, claim } of all.map(({ declaration }) => declaration.outcome))
    if (claim instanceof Lemma && claim.theorem !== undefined) lemmas.set(claim.theorem, name?.text ?? "");

  const mentioned = new Set<Defined>();
  const noting =
    (folding: Folding): Folding =>
    (item) => {
      const name = folding(item);
      if (name !== undefined) mentioned.add(definitionOf(item)?.body ?? item);
      return name;
    };
  const byOwnName = noting(BY_OWN_NAME);

  const sections: string[] = [];
  const undrawn: string[] = [];
  let theorems = 0;
  // Backwards, because a declaration mentions only those before it.
  for (const placed of all.toReversed()) {
    const { module, declaration } = placed;
    const { name: { text: name = "" } = {}, claim } = declaration.outcome;
    const item = definedBy(declaration);
    if (claim instanceof Lemma && module === script && chosen?.has(name) !== false) {
      const setter = new JudgementSetter(terms, new Legend(), noting(claim.folding));
      const source = module.source.text.slice(declaration.start, declaration.end);
      sections.push([...headed("Theorem", placed), ...theoremOf(claim, source, setter, lemmas)].join("\n"));
      if (claim.inspection && !isDrawn(claim.inspection.derivation)) undrawn.unshift(name);
      theorems++;
    } else if (item !== undefined && (mentioned.has(item) || (module === script && chosen === undefined))) {
      const heading = headed(
        item.kind === "abbreviation" ? "Type" : "Definition",
        placed,
        module === script ? "" : " (imported)",
      );
      sections.push([...heading, ...definitionLines(name, item, terms, byOwnName)].join("\n"));
    }
  }
  const introduction = chosen === undefined ? moduleComment(script.source.text) : undefined;
  const body = [
    `\\nuTitle{${prose(title)}}`,
    commentOf(introduction?.text ?? ""),
    KEY,
    ...sections.reverse(),
  ];
  return {
    tex: `${PREAMBLE}\n\\begin{document}\n${withShortLines(body.join("\n\n"))}\n\\end{document}\n`,
    theorems,
    undrawn,
  };
}
