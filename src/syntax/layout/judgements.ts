// The layout of judgements. One that needs several lines has its sides one under the other, and in the margin
// before them only `⊢` and the relation.
import { builders } from "prettier/doc";
import {
  after,
  cut,
  filled,
  gap,
  indexOf,
  joined,
  withComma,
  type Doc,
  type Item,
  type Items,
} from "./items.ts";
import { bracketed, hanging, headsAt, led, termDoc, typed, typeDoc } from "./terms.ts";

const { align, group, ifBreak, line } = builders;

export const RELATIONS: readonly string[] = ["≡", "≈", "≉", "~"];

/** The space between two tokens of a span, or of a tactic. */
export function spaceBetween(previous: Item | undefined, next: Item): string {
  if (
    previous === undefined ||
    [",", ";"].includes(next.kind) ||
    (previous.hasState ? ["!"] : ["^", "<", ">"]).includes(previous.kind)
  )
    return "";
  return (next.kind === "^" && previous.kind === "identifier") || (next.kind === "[" && previous.kind === "~")
    ? ""
    : " ";
}

function entries(items: Items): Doc {
  return items.map((item, index) =>
    index === 0 ? item.spelling : after(spaceBetween(items[index - 1], item), item),
  );
}

/** A relation, with its span if it has one, and the side after it. */
export function relationDoc(items: Items): Doc {
  const [symbol, span] = items as [Item, Item | undefined];
  const hasSpan = symbol.kind === "~" && span?.kind === "[";
  const right = items.slice(hasSpan ? 2 : 1);
  if (!hasSpan) return led(symbol, right, termDoc(right));
  return group([
    symbol.spelling,
    align(1, [gap(span, ""), bracketed(span, entries, true)]),
    hanging(right, termDoc(right)),
  ]);
}

function sides(items: Items, startsLine: boolean): Doc {
  const [first] = items;
  const relation = indexOf(items, RELATIONS);
  const left = items.slice(first?.kind === "⊢" ? 1 : 0, relation < 0 ? undefined : relation);
  const symbol = items[relation];
  const margin = " ".repeat(symbol === undefined || !startsLine ? 0 : symbol.spelling.length + 1);
  return group([
    first?.kind === "⊢"
      ? led(first, left, termDoc(left))
      : [ifBreak(margin), align(margin.length || 2, termDoc(left))],
    symbol === undefined ? "" : [gap(symbol, line), relationDoc(items.slice(relation))],
  ]);
}

/** `label : ∀binders. M ≈ N` */
function hypothesis(items: Items): Doc {
  const [heads, next] = headsAt(items, 2, ["∀"]);
  const claim = items.slice(next);
  const label = [items[0]?.spelling ?? "", after(" ", items[1]), next > 2 ? [gap(items[2], " "), heads] : ""];
  return group([label, hanging(claim, sides(claim, true))]);
}

function listed(items: Items): Doc {
  const [first, second] = items as [Item, Item | undefined];
  if (first.kind === "(") return bracketed(first, hypothesis);
  if (first.kind === "{") {
    const rest = items.slice(1);
    return [bracketed(first, entries, true), rest.length > 0 ? [gap(second, " "), listed(rest)] : ""];
  }
  return typed(items, indexOf(items, [":"]), (head) => [
    first.spelling,
    head.slice(1).map((item) => (item.close ? [gap(item, ""), bracketed(item, typeDoc)] : after(" ", item))),
  ]);
}

/** Names and variables fill the lines, and each hypothesis has its own. */
function contextDoc(items: Items): Doc {
  const parts = cut(items, [","], "after");
  const hypotheses = parts.filter(([first]) => first?.kind === "(");
  const declared = parts.slice(0, parts.length - hypotheses.length);
  const entry = withComma(listed);
  const between = declared.length > 0 ? gap(hypotheses[0]?.[0], line) : "";
  return group([filled(declared, entry), between, joined(hypotheses, entry)]);
}

/** A judgement, or a term with or without a context. */
export function judgementDoc(items: Items, startsLine: boolean = true): Doc {
  const turnstile = indexOf(items, ["⊢"]);
  if (turnstile < 0 && indexOf(items, RELATIONS) < 0) return termDoc(items);
  if (turnstile <= 0) return sides(items, startsLine);
  const claim = items.slice(turnstile);
  return group([contextDoc(items.slice(0, turnstile)), gap(claim[0], line), sides(claim, true)]);
}
