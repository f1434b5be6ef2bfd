// The declarations of the calculi with a logic, for a document.
import { definitionOf } from "../derive/definitions.ts";
import type { Theorem } from "../kernel/index.ts";
import { definedBy, lemmaOf, type Defined } from "../script/bundle.ts";
import { namesIn } from "../script/contents.ts";
import type { Lemma } from "../script/lemma.ts";
import { withImports, type Module } from "../script/module.ts";
import { TypeLoad } from "../script/type-load.ts";
import { BY_OWN_NAME, printTerm, printType, type Folding } from "../syntax/printer.ts";
import { JudgementSetter } from "./judgements.ts";
import { keyFor } from "./key.ts";
import { Legend } from "./legend.ts";
import type { Typesetter, Placed } from "./typeset.ts";
import { NO_ROLES, sourceLines } from "./source.ts";
import { TermSetter } from "./terms.ts";
import { defining, MOST_TYPES, theoremOf } from "./theorem.ts";

function textOf({ module, declaration }: Placed): string {
  return module.source.text.slice(declaration.start, declaration.end);
}

export function typesetterFor(scripts: readonly Module[]): Typesetter {
  const [modules, names] = [withImports(scripts), namesIn(scripts)];
  const sources = modules.map(({ source }) => source.text);
  const calculi = new Set(scripts.map(({ calculus }) => calculus));
  const setters = new Map(
    [...calculi].map((calculus) => [calculus, new TermSetter(calculus.lexer, sources)]),
  );
  const termsOf = ({ module }: Placed): TermSetter => setters.get(module.calculus) as TermSetter;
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
    key: (hasTrees, hasProofs) => keyFor(new Set([...calculi].map(({ name }) => name)), hasTrees, hasProofs),

    definition(placed, { text: width }) {
      const [item, name] = [
        definedBy(placed.declaration) as Defined,
        placed.declaration.outcome.name?.text ?? "",
      ];
      const terms = termsOf(placed);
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
      const setter = new JudgementSetter(termsOf(placed), new Legend(), noting(lemma.folding));
      return theoremOf({ ...placed, lemma, source: textOf(placed), setter, lemmas, measure }, aspects);
    },
  };
}
