// The declarations of the nu-calculus, for a document.
import { definitionOf } from "../derive/definitions.ts";
import type { Theorem } from "../kernel/index.ts";
import { definedBy, lemmaOf, type Defined } from "../script/bundle.ts";
import { namesIn } from "../script/contents.ts";
import type { Lemma } from "../script/lemma.ts";
import { withImports, type Module } from "../script/module.ts";
import { TypeLoad } from "../script/type-load.ts";
import { BY_OWN_NAME, printTerm, printType, type Folding } from "../syntax/printer.ts";
import { JudgementSetter } from "./judgements.ts";
import { Legend } from "./legend.ts";
import type { Logic, Placed } from "./logic.ts";
import { NO_ROLES, sourceLines } from "./source.ts";
import { TermSetter } from "./terms.ts";
import { defining, MOST_TYPES, theoremOf } from "./theorem.ts";

const KEY = String.raw`The notation is that of Ian Stark, \emph{Names, Equations, Relations: Practical Ways to Reason about
\textup{new}}. With names $s$ and variables $\Gamma$, the assertion $s, \Gamma \vdash M =_\sigma N$ is an equation at
the type $\sigma$, $\approx_\sigma$ is contextual equivalence, and $\not\approx_\sigma$ says that some program tells
the sides apart. $\Gamma \vdash M \mathrel{R_\sigma} N$ relates two terms by a span $R$: there $a\nuPair b$ pairs a name
of the left side with one of the right, $\widehat{a}$ is $a\nuPair a$, and $\overleftarrow{a}$ and $\overrightarrow{b}$
are private to the left and to the right. Beyond the paper, $M[\sigma] : \tau$ declares a term with a parameter, which
some steps treat as a function; hypotheses stand in parentheses before $\vdash$; and $(R \mid L)$ is a span with a symmetry.`;

const ON_TREES = String.raw`A large tree is cut into parts $\mathcal{D}_1, \mathcal{D}_2, \ldots$ Premises that do not fit side by side are
listed, each after its axiom or its part.`;

const ON_PROOFS = String.raw`Proofs stand as they were written and checked, with tactics in \nuTactic{\nuCode typewriter type}. There $\equiv$ is
an equation, $\sim$ relates by a span, and \_ stands for a side of the goal.`;

const ON_LETTERS = String.raw`A bold letter abbreviates the text that is given where it first appears, and such names are numbered
afresh for each theorem. A character that the fonts lack is shown as its Unicode number, as in \nuMissing{540D}.`;

function textOf({ module, declaration }: Placed): string {
  return module.source.text.slice(declaration.start, declaration.end);
}

export function nuLogic(scripts: readonly Module[]): Logic {
  const [modules, names] = [withImports(scripts), namesIn(scripts)];
  const terms = new TermSetter(modules.map(({ source }) => source.text));
  const lemmas = new Map<Theorem | undefined, string>();
  for (const declaration of modules.flatMap(({ declarations }) => declarations))
    lemmas.set(lemmaOf(declaration)?.theorem, names.get(declaration) ?? declaration.outcome.name?.text ?? "");

  const mentioned = new Set<unknown>();
  const noting =
    (folding: Folding): Folding =>
    (item) => {
      const name = folding(item);
      if (name !== undefined) mentioned.add(definitionOf(item)?.body ?? item);
      return name;
    };
  const [byOwnName, load] = [noting(BY_OWN_NAME), new TypeLoad(BY_OWN_NAME)];

  return {
    mentioned,
    key: (hasTrees, hasProofs) =>
      [KEY, hasTrees && ON_TREES, hasProofs && ON_PROOFS, ON_LETTERS].filter(Boolean).join("\n"),

    definition(placed, { text: width }) {
      const [item, name] = [
        definedBy(placed.declaration) as Defined,
        placed.declaration.outcome.name?.text ?? "",
      ];
      const isType = item.kind === "abbreviation";
      if ((isType ? load.ofType(item.body) : load.ofParts(item)) > MOST_TYPES) {
        const text = textOf(placed);
        const whole = { start: 0, end: text.length };
        return sourceLines(text, whole, placed.module.calculus.lexer, NO_ROLES, terms, width).join("\n");
      }
      const head = isType ? [name, ...item.parameters.map(({ label }) => label)].join(" ") : name;
      const inside: Folding = (part) =>
        part === item && definitionOf(part)?.name === name ? undefined : byOwnName(part);
      const body = isType ? printType(item.body, byOwnName) : printTerm(item, { folding: inside });
      return defining(terms.lines(head, width - 4), (room) => terms.lines(body, room), width).join("\n");
    },

    theorem(placed, aspects, measure) {
      const lemma = lemmaOf(placed.declaration) as Lemma;
      const setter = new JudgementSetter(terms, new Legend(), noting(lemma.folding));
      return theoremOf({ ...placed, lemma, source: textOf(placed), setter, lemmas, measure }, aspects);
    },
  };
}
