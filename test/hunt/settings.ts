// Random contexts, spans and symmetries.
import * as K from "../../src/kernel/index.ts";
import type { Entry, Judgement, Name } from "../../src/kernel/index.ts";
import { NAMES, type Random } from "./random.ts";

export type Relation = Judgement["relation"];

function spanOver(random: Random, lefts: readonly Name[], rights: readonly Name[]): K.Span {
  const partners = random.oneIn(2) ? [...rights] : random.shuffled(rights);
  const entries: Entry[] = lefts.map((left) => ({
    left,
    right: random.oneIn(3) ? undefined : partners.shift(),
  }));
  return K.Span.of([...entries, ...partners.map((right) => ({ left: undefined, right }))]);
}

/** It permutes the private names, and now and then the public ones too. */
function symmetryFor(random: Random, span: K.Span): K.Span {
  const moved = span.leftNames.toArray().filter((n) => span.rightOf(n) === undefined || random.oneIn(8));
  const images = random.shuffled(moved);
  return K.Span.of(
    span.leftNames.toArray().map((left) => ({ left, right: images[moved.indexOf(left)] ?? left })),
  );
}

/** A judgement of the kind, over random names and variables, with `true` on both sides. */
export function setting(random: Random, relation: Relation): Judgement {
  const { names, variables } = random.context();
  const sides = { variables, left: K.TRUE, right: K.TRUE };
  if (relation !== "related" && relation !== "predicated") return { relation, names, ...sides };
  const span = spanOver(random, names.toArray(), random.oneIn(2) ? names.toArray() : random.some(NAMES));
  if (relation === "related") return { relation, span, ...sides };
  return { relation, span, symmetry: symmetryFor(random, span), ...sides };
}
