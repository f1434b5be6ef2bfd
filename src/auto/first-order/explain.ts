// Sentences for a person, about a proof or a clash.
import type { Type } from "../../kernel/index.ts";
import type { Side } from "../../derive/steps.ts";
import type { Opened } from "./derivation.ts";
import type { Parameters } from "./parameters.ts";
import { knownPair, valuesOn, type Clash, type Link, type Path, type Slot } from "./trail.ts";

const LONGEST_LIST = 6;

function list(items: readonly string[]): string {
  if (items.length > LONGEST_LIST) {
    return `${items.slice(0, LONGEST_LIST - 1).join(", ")} and ${items.length - LONGEST_LIST + 1} more`;
  }
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1) as string}` : items.join();
}

function quoted(labels: Iterable<string>): string[] {
  return [...labels].map((label) => `\`${label}\``);
}

/** Which local names a proof pairs, and which it leaves alone. */
export function explainProof(opened: readonly Opened[], equational: boolean): string[] {
  const pairs = new Set<string>();
  const alone = { left: new Set<string>(), right: new Set<string>() };
  const paired = { left: new Set<string>(), right: new Set<string>() };
  for (const { left, right, partners } of opened) {
    left.forEach(({ label }, index) => {
      const partner = right[partners[index] ?? -1];
      (partner === undefined ? alone : paired).left.add(label);
      if (partner !== undefined) pairs.add(`${label}^${partner.label}`);
    });
    const taken = new Set(partners);
    right.forEach(({ label }, index) => (taken.has(index) ? paired : alone).right.add(label));
  }
  const sentences = pairs.size === 0 ? [] : [`The local names are paired as ${list(quoted(pairs))}.`];
  for (const side of ["left", "right"] as const) {
    const labels = [...alone[side]];
    if (labels.length === 0) continue;
    const [one, several] = equational
      ? ["needs no partner", "need no partner"]
      : ["stays private", "stay private"];
    const sometimes = labels.some((label) => paired[side].has(label)) ? " for some arguments" : "";
    sentences.push(
      `On the ${side}, ${list(quoted(labels))} ${labels.length === 1 ? one : several}${sometimes}.`,
    );
  }
  return sentences.length > 0
    ? sentences
    : ["The two sides agree in every case, up to the choice of local names."];
}

function pairLabel({ left, right }: Link): string {
  return left.label === right.label ? left.label : `${left.label}^${right.label}`;
}

function describePair(pair: Link): string {
  const { given, level } = pair;
  const labels = pairLabel(pair);
  if (level !== undefined) return `the leaked \`${labels}\``;
  return given === undefined ? `the fresh name passed for \`${labels}\`` : `the public \`${labels}\``;
}

function describeCase({ path }: Clash, parameters: Parameters): string {
  const owners = new Map<Link, string>();
  const parts = [...valuesOn(path)].flatMap(([subject, value]) => {
    if (!("type" in subject)) return [];
    const label = parameters.textOf(subject);
    if (typeof value === "boolean") return `\`${label}\` is ${String(value)}`;
    if (value.level !== undefined || value.given !== undefined)
      return `\`${label}\` is ${describePair(value)}`;
    const owner = owners.get(value);
    const fresh = owners.size === 0 ? "a fresh name" : "another fresh name";
    owners.set(value, owner ?? label);
    return `\`${label}\` is ${owner === undefined ? fresh : `the same as \`${owner}\``}`;
  });
  const choices = valuesOn(path);
  const taken = route(path, parameters).filter((type) => choices.has(type));
  const projections = taken.map((type) => (choices.get(type) === true ? ".1" : ".2")).join("");
  const clauses = [
    ...(projections === "" ? [] : [`in part \`${projections}\``]),
    ...(parts.length === 0 ? [] : [`when ${list(parts)}`]),
  ];
  return [...clauses, "the"].join(", ").replace(/^./, (first) => first.toUpperCase());
}

/** The types that the calls and projections of a path pass through. */
function route(path: Path, { type: whole }: Parameters): Type[] {
  const choices = valuesOn(path);
  const types: Type[] = [];
  for (let type: Type | undefined = whole; type !== undefined;) {
    types.push(type);
    const isFirst = choices.get(type);
    if (type.kind === "product" && isFirst !== undefined) type = isFirst === true ? type.left : type.right;
    else type = type.kind === "arrow" ? type.to : undefined;
  }
  return types;
}

/** The leaks that a clash rests on, each after those it needed. */
function leaksBehind({ path }: Clash, known: Link | undefined): Link[] {
  const leaks = new Set<Link>();
  const visit = (value: Link | boolean | undefined): void => {
    if (typeof value !== "object" || value.level === undefined || leaks.has(value)) return;
    for (
      let choice = value.leak;
      choice !== undefined && choice !== value.level.path;
      choice = choice.previous
    ) {
      visit(choice.value);
    }
    leaks.add(value);
  };
  for (let choice = path; choice !== undefined; choice = choice.previous) visit(choice.value);
  visit(known);
  return [...leaks];
}

function describeResult({ label, link, level }: Slot, { path }: Clash, parameters: Parameters): string {
  if (link?.level !== undefined) return `the leaked \`${label}\``;
  if (link !== undefined) return link.given === undefined ? describePair(link) : `the public \`${label}\``;
  if (level === undefined) return `the private \`${label}\``;
  const call = route(path, parameters).find((type) => type.kind === "arrow" && type.to === level.type);
  if (call === undefined) return `\`${label}\`, which it made at the start`;
  return `\`${label}\`, which it makes anew for each \`${parameters.textOf(parameters.argumentOf(call))}\``;
}

function whyUnrelated(names: Readonly<Record<Side, Slot>>): string {
  if (knownPair(names) !== undefined)
    return "One of these is already known, and the other is not its partner.";
  if (names.left.level === undefined || names.right.level === undefined) {
    return "A name that the span keeps private may not be a result.";
  }
  return "Repeating the later call changes one of these and not the other.";
}

/** Which calls tell the sides apart. */
export function explainClash(clash: Clash, parameters: Parameters): string[] {
  const { results } = clash;
  const opening = describeCase(clash, parameters);
  if (results === undefined) {
    return [
      `${opening} sides differ under every pairing of their local names, once those are passed as arguments.`,
    ];
  }
  const names = typeof results.left === "boolean" ? undefined : results;
  const [left, right] = [results.left, results.right].map((result) =>
    typeof result === "boolean" ? String(result) : describeResult(result, clash, parameters),
  ) as [string, string];
  const leaks = leaksBehind(clash, names && knownPair(names)).map(pairLabel);
  const source = parameters.type.tupled ? "Other results" : "Earlier calls";
  return [
    ...(leaks.length === 0 ? [] : [`${source} leak ${list(quoted(leaks))}.`]),
    `${opening} left side gives ${left}${left.includes(",") ? "," : ""} and the right gives ${right}.`,
    ...(names === undefined ? [] : [whyUnrelated(names)]),
  ];
}
