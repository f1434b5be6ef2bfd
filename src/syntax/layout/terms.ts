// The layout of types and terms. Each function leaves out what stands before its first token.
import { builders } from "prettier/doc";
import { STATE_OPERATORS } from "../state-grammar.ts";
import { armsOf, isInfix, partner, termEnd } from "./extents.ts";
import { after, asWritten, cut, filled, gap, indexOf, joined, spaceAfter, withComma } from "./items.ts";
import type { Doc, Item, Items } from "./items.ts";

const { align, fill, group, hardline, ifBreak, indent, line } = builders;

/** Past this many levels, indentation would leave no room, and the rest only fills the lines. */
const DEEPEST = 24;
/** A function of at most this many characters keeps its only argument beside it. */
const SHORT_HEAD = 8;

export const BINDERS: readonly string[] = ["λ", "ν", "∀"];
const PREFIXES = [...BINDERS, "let", "if", "match"];
const OPERATORS = [["⇔"], ["∨"], ["∧"], ["=", "≠"]];

/** A symbol, and a phrase whose lines start where its first one does. */
export function led(symbol: Item, phrase: Items, doc: Doc): Doc {
  return [symbol.spelling, align(symbol.spelling.length + 1, [gap(phrase[0], " "), doc])];
}

/** A phrase on the line before it, or else indented on the next. */
export function hanging(phrase: Items, doc: Doc): Doc {
  return indent([gap(phrase[0], line), doc]);
}

/** Operands, each after the first with its operator in front. */
function operands(parts: readonly Items[], layOut: (operand: Items) => Doc): Doc[] {
  return joined(parts, (part) =>
    part === parts[0] ? layOut(part) : led(part[0] as Item, part.slice(1), layOut(part.slice(1))),
  );
}

/** Brackets around a list, whose parts go one under another if they do not fit on a line. */
export function bracketed(bracket: Item, layOut: (part: Items) => Doc, fills: boolean = false): Doc {
  const { inside = [], close, spelling } = bracket;
  const parts = joined(cut(inside, [","], "after"), withComma(layOut));
  return group([spelling, align(1, [gap(inside[0], ""), fills ? fill(parts) : parts, after("", close)])]);
}

export function typeDoc(items: Items, depth: number = 0): Doc {
  if (depth > DEEPEST) return asWritten(items);
  for (const former of ["→", "×"]) {
    const parts = cut(items, [former], "before");
    if (parts.length > 1) return group(operands(parts, (part) => typeDoc(part, depth)));
  }
  const simple = ([item]: Items): Doc =>
    item?.close ? bracketed(item, (part) => typeDoc(part, depth + 1)) : (item?.spelling ?? "");
  return joined(
    items.map((item) => [item]),
    simple,
    " ",
  );
}

/** `phrase : type`, if there is a colon at this index. Under a `λ` the colon has no spaces. */
export function typed(
  items: Items,
  colon: number,
  layOut: (phrase: Items) => Doc,
  space: string = " ",
  depth: number = 0,
): Doc {
  if (colon <= 0) return layOut(items);
  const type = items.slice(colon + 1);
  return [
    layOut(items.slice(0, colon)),
    indent([after(space, items[colon]), gap(type[0], space), typeDoc(type, depth)]),
  ];
}

/** Binders or parameters side by side, and then their type. */
export function bindersDoc(items: Items, space: string, depth: number = 0): Doc {
  if (depth > DEEPEST) return asWritten(items);
  const binder = ([item]: Items): Doc =>
    item?.close
      ? bracketed(item, (part) => bindersDoc(part, space, depth + 1), true)
      : (item?.spelling ?? "");
  return typed(
    items,
    indexOf(items, [":"]),
    (listed) =>
      filled(
        listed.map((item) => [item]),
        binder,
      ),
    space,
    depth,
  );
}

/** The `λ…. `, `ν….` and `∀….` that stand at `from`, and the index after them. */
export function headsAt(items: Items, from: number, kinds: readonly string[] = BINDERS): [Doc, number] {
  const heads: Items[] = [];
  let at = from;
  for (let dot; kinds.includes(items[at]?.kind ?? "") && (dot = indexOf(items, ["."], at)) >= 0; at = dot + 1)
    heads.push(items.slice(at, dot + 1));
  const head = (part: Items): Doc => {
    const [binder, listed] = [part[0] as Item, part.slice(1, -1)];
    return [
      binder.spelling,
      gap(listed[0], spaceAfter(binder)),
      bindersDoc(listed, ""),
      after("", part.at(-1)),
    ];
  };
  return [indent(indent(filled(heads, head))), at];
}

/** `keyword name parameters = value`. A function's binders stay beside the `=`. */
export function equation(items: Items, valueDoc: (value: Items) => Doc): Doc {
  const equals = indexOf(items, ["="]);
  if (equals < 2) return asWritten(items);
  const [head, value] = [items.slice(1, equals), items.slice(equals + 1)];
  const hugs = value[0]?.kind === "λ" && indexOf(value, ["."]) >= 0;
  return [
    items[0]?.spelling ?? "",
    indent([indent([gap(head[0], " "), bindersDoc(head, " ")]), after(" ", items[equals])]),
    hugs ? [indent(gap(value[0], " ")), valueDoc(value)] : group(hanging(value, valueDoc(value))),
  ];
}

/** The index of the `;` after the step that starts at `from`, if there is one. */
function semicolonAfter(items: Items, from: number): number | undefined {
  if (items[from]?.hasState !== true || [...BINDERS, "let"].includes(items[from].kind)) return undefined;
  const end = termEnd(items, from, false);
  return items[end]?.kind === ";" ? end : undefined;
}

/** A chain of `let`s, `ν`s and `;`s has one of them on each line, and its result under them, unless it was on one line and fits. */
function sequence(items: Items, depth: number): Doc {
  const steps: Doc[] = [];
  let at = 0;
  for (let next: number; ; at = next) {
    let step: Doc;
    const semicolon = semicolonAfter(items, at);
    if (semicolon !== undefined) {
      step = [termDoc(items.slice(at, semicolon), depth + 1), indent(after("", items[semicolon]))];
      next = semicolon + 1;
    } else if (items[at]?.kind === "let" && (next = partner(items, at, "in") + 1) > 0)
      step = [
        equation(items.slice(at, next - 1), (value) => termDoc(value, depth + 1)),
        indent(after(" ", items[next - 1])),
      ];
    else {
      [step, next] = headsAt(items, at, ["ν"]);
      if (next === at || items[next]?.kind !== "let") break;
    }
    steps.push(step, gap(items[next], /[\r\n]/.test(items[next]?.gap ?? "") ? hardline : line));
  }
  return at === 0 ? asWritten(items) : group([steps, termDoc(items.slice(at), depth + 1)]);
}

/** A chain of `else if`s has one case on each line. */
function cases(items: Items, depth: number): Doc {
  const lines: Doc[] = [];
  let at = 0;
  while (items[at]?.kind === "if") {
    const then = partner(items, at, "then");
    const otherwise = items[at]?.hasState ? termEnd(items, then + 1, false) : partner(items, at, "else");
    if (then < 0 || otherwise < then || (items[otherwise]?.kind ?? "else") !== "else")
      return asWritten(items);
    const [condition, branch] = [items.slice(at + 1, then), items.slice(then + 1, otherwise)];
    const opening = at === 0 ? "" : [items[at - 1]?.spelling ?? "", indent(gap(items[at], " "))];
    const tested = led(items[at] as Item, condition, termDoc(condition, depth + 1));
    const test = group([opening, align(at === 0 ? 0 : "else ".length, tested), after(line, items[then])]);
    lines.push(test, group(hanging(branch, termDoc(branch, depth + 1))), gap(items[otherwise], line));
    at = otherwise + 1;
  }
  const last = items.slice(at);
  return group([lines, items[at - 1]?.spelling ?? "", group(hanging(last, termDoc(last, depth + 1)))]);
}

/** A `match` that needs several lines has each arm on its own. */
function arms(items: Items, depth: number): Doc {
  const [subjectEnd, bar] = armsOf(items, 0);
  if (items[subjectEnd]?.kind !== "with" || items[bar]?.kind !== "|") return asWritten(items);
  const arm = (part: Items): Doc => {
    const isBarred = part[0]?.kind === "|";
    const arrow = indexOf(part, ["→"]);
    if (arrow < 0) return asWritten(part);
    const [pattern, body] = [part.slice(isBarred ? 1 : 0, arrow + 1), part.slice(arrow + 1)];
    const doc = group([bindersDoc(pattern, " ", depth), hanging(body, termDoc(body, depth + 1))]);
    return [
      gap(part[0], line),
      isBarred ? led(part[0] as Item, pattern, doc) : [ifBreak("  "), align(2, doc)],
    ];
  };
  const subject = items.slice(1, subjectEnd);
  return group([
    group([led(items[0] as Item, subject, termDoc(subject, depth + 1)), after(line, items[subjectEnd])]),
    arm(items.slice(subjectEnd + 1, bar)),
    arm(items.slice(bar)),
  ]);
}

function loop(opener: Item, depth: number): Doc {
  const { inside = [], close } = opener;
  const at = indexOf(inside, ["do"]);
  if (at < 0) return asWritten([opener]);
  const [condition, body] = [inside.slice(0, at), inside.slice(at + 1)];
  const head = group([led(opener, condition, termDoc(condition, depth + 1)), after(line, inside[at])]);
  return group([head, hanging(body, termDoc(body, depth + 1)), after(line, close)]);
}

/** The index of the `:` in `M : σ`. That of a binder or a `let` has a `.` or `=` after it. */
function annotationAt(items: Items): number {
  const last = items.findLastIndex(({ kind }) => kind === ":" || kind === "." || kind === "=");
  return items[last]?.kind === ":" ? last : -1;
}

/** A term in brackets, which may have a type. */
function enclosed(items: Items, depth: number): Doc {
  return typed(items, annotationAt(items), (term) => termDoc(term, depth), " ", depth);
}

function application(items: Items, depth: number): Doc {
  const atoms: Item[][] = [];
  for (const item of items) {
    const previous = atoms.at(-1);
    const before = previous?.at(-1)?.kind ?? "";
    const isAttached =
      item.kind === "[" ? !item.hasState || (before === "identifier" && item.gap === "") : item.kind === ".";
    if (previous !== undefined && (isAttached || before === "." || before === "!")) previous.push(item);
    else atoms.push([item]);
  }
  const piece = ([item]: Items): Doc =>
    item?.kind === "while"
      ? loop(item, depth)
      : item?.close
        ? bracketed(item, (part) => enclosed(part, depth + 1), item.hasState && item.kind === "[")
        : (item?.spelling ?? "");
  const atomDoc = (atom: Items): Doc =>
    joined(
      atom.map((item) => [item]),
      piece,
      "",
    );
  const inLines = (parts: readonly Doc[]): Doc =>
    fill(parts.map((part, index) => (index === 0 ? part : indent(part))));
  const [[head, ...selected] = [], argument = []] = atoms;
  const last = atoms.at(-1) ?? [];
  if (atoms.length > 1 && atoms.find(isFunction) === last) {
    // A callback's binders stay beside the call, and its body goes under that.
    const { inside = [], close } = last[0] as Item;
    const [heads, body] = bindersAndBody(inside);
    const call = joined(atoms, (atom) => (atom === last ? ["(", gap(inside[0], ""), heads] : atomDoc(atom)));
    return group([inLines(call), hanging(body, termDoc(body, depth + 1)), after("", close)]);
  }
  const isShortCall =
    head && atoms.length === 2 && selected.length === 0 && !head.close && head.spelling.length <= SHORT_HEAD;
  return isShortCall ? led(head, argument, atomDoc(argument)) : inLines(joined(atoms, atomDoc));
}

/** Whether an atom is one `λ` in parentheses, and no tuple or annotation. */
function isFunction([bracket, selector]: Items): boolean {
  const inside = bracket?.inside ?? [];
  const isWhole =
    bracket?.kind === "(" && selector === undefined && indexOf(inside, [","]) < 0 && annotationAt(inside) < 0;
  return inside[0]?.kind === "λ" && indexOf(inside, ["."]) >= 0 && isWhole;
}

/** `ν`s after the last `λ` are part of the body. */
function bindersAndBody(items: Items): [Doc, Items] {
  const last = items.slice(0, headsAt(items, 0)[1]).findLastIndex(({ kind }) => kind === "λ");
  const [heads, next] = headsAt(last < 0 ? items : items.slice(0, indexOf(items, ["."], last) + 1), 0);
  return [heads, items.slice(next)];
}

/** Binders, and their body indented. `ν`s before a `let` are steps like it. */
function abstraction(items: Items, depth: number): Doc {
  if (items[headsAt(items, 0, ["ν"])[1]]?.kind === "let") return sequence(items, depth);
  const [heads, body] = bindersAndBody(items);
  return body.length === items.length
    ? asWritten(items)
    : group([heads, hanging(body, termDoc(body, depth + 1))]);
}

/** Cuts before each of these operators that stands before the index `until`. */
function cutAtOperators(items: Items, kinds: readonly string[], until: number): Items[] {
  const starts = [0];
  for (let at = 1; at < until; at++) {
    const { kind } = items[at] as Item;
    if (kinds.includes(kind) && (kind !== "-" || isInfix(items, at))) starts.push(at);
  }
  return starts.map((start, index) => items.slice(start, starts[index + 1]));
}

/** `:=` stays beside its cell. */
function assignment(items: Items, at: number, depth: number): Doc {
  const value = items.slice(at + 1);
  const written = group(hanging(value, termDoc(value, depth + 1)));
  return [termDoc(items.slice(0, at), depth + 1), indent(after(" ", items[at])), written];
}

export function termDoc(items: Items, depth: number = 0): Doc {
  const [first] = items;
  if (first === undefined || depth > DEEPEST) return asWritten(items);
  if (first.kind === "let" || semicolonAfter(items, 0) !== undefined) return sequence(items, depth);
  if (first.kind === "match") return arms(items, depth);
  if (first.kind === "if") return cases(items, depth);
  if (BINDERS.includes(first.kind)) return abstraction(items, depth);
  // A binder or an `if` after an operator takes all the rest.
  const prefix = indexOf(items, PREFIXES);
  for (const kinds of first.hasState ? STATE_OPERATORS : OPERATORS) {
    if (first.kind === "¬" && kinds.includes("=")) break;
    const parts = cutAtOperators(items, kinds, prefix < 0 ? items.length : prefix);
    if (parts.length < 2) continue;
    if (kinds.includes(":=")) return assignment(items, parts[0]?.length ?? 0, depth);
    return group(operands(parts, (operand) => termDoc(operand, depth + 1)));
  }
  if (first.kind !== "¬" && first.kind !== "-") return application(items, depth);
  // `--` would start a comment.
  const space = first.kind === "-" && items[1]?.kind === "-" ? " " : spaceAfter(first);
  const operand = [gap(items[1], space), termDoc(items.slice(1), depth + 1)];
  return [first.spelling, align(first.spelling.length + space.length, operand)];
}
