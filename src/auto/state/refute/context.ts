// Writes a winning play as a closed context.
import { letVariable, newName, styledVariable } from "../../../derive/atoms.ts";
import { closePattern, type Pattern } from "../../../derive/patterns.ts";
import {
  allocation,
  bottom,
  delayed,
  listOf,
  matching,
  sequence,
  when,
} from "../../../derive/state/sugar.ts";
import { bodyAt } from "../../../derive/terms.ts";
import { app, conditional, FALSE, formed, INT, integer, lam, pair, product } from "../../../kernel/index.ts";
import { sameTerm, test, TRUE, UNIT, UNIT_VALUE } from "../../../kernel/index.ts";
import type { Arrow, Lam, Term, Type, Variable } from "../../../kernel/index.ts";
import { binary, not, operation } from "../../../kernel/state/index.ts";
import type { Labels } from "./labels.ts";
import { Assembler, joined, parameter, type Line } from "./lines.ts";
import { giftType, partType, type Gift } from "./moves.ts";
import type { Action, Block, Probe, Script, Site } from "./script.ts";
import type { Seen } from "./sights.ts";
import { concrete, type Int } from "./symbols.ts";

/**
 * How a context treats the side that has left the play, from the shortest context to the surest. With any but the
 * last, that side may loop or come to the same answer.
 */
export const RIGOURS = [
  { compares: "at the end", surplus: "repeats" },
  { compares: "at the end", surplus: "returns" },
  { compares: "on the spot", surplus: "repeats" },
  { compares: "on the spot", surplus: "diverges" },
  { compares: "by a clock", surplus: "diverges" },
] as const satisfies readonly {
  /** When it looks at how often a callback was called. A clock stops a side at its first step out of the play. */
  readonly compares: string;
  /** What a callback does when it is called more often than in the play. */
  readonly surplus: string;
}[];
export type Rigour = (typeof RIGOURS)[number];

const read = (cell: Term): Term => operation("get", cell, cell.type.parts[0]);
const assign = (cell: Term, value: Term): Term => operation("set", pair(cell, value), UNIT);
const increment = (cell: Term): Term => assign(cell, binary("add", read(cell), integer(1n)));

function literal(value: bigint | number): Term {
  return integer(BigInt(value));
}

function plainValue(type: Type): Term {
  if (type.kind === "arrow") return ignoring(type.from, plainValue(type.to));
  if (type.kind === "product") return pair(plainValue(type.left), plainValue(type.right));
  if (type.kind === "ref") return allocation(plainValue(type.parts[0]));
  if (type.kind === "list") return listOf([], type.parts[0]);
  if (type.kind === "name") return newName();
  return type.kind === "int" ? literal(0) : type.kind === "bool" ? FALSE : UNIT_VALUE;
}

function choice(condition: Term, whenTrue: Term, whenFalse: Term): Term {
  if (whenTrue === TRUE && whenFalse === FALSE) return condition;
  return whenFalse === UNIT_VALUE ? when(condition, whenTrue) : conditional(condition, whenTrue, whenFalse);
}

function ignoring(type: Type, body: Term): Lam {
  return type === UNIT ? delayed(body) : lam(parameter("_", type), body);
}

/** `match list with [] → whenEmpty | head :: tail → otherwise`, where `otherwise` needs at most one of the two. */
function matched(
  list: Term,
  whenEmpty: Term,
  wanted: "head" | "tail" | "neither",
  otherwise: (part: Term) => Term,
): Term {
  const head = letVariable(wanted === "head" ? "head" : "_", list.type.parts[0]);
  const tail = letVariable(wanted === "tail" ? "tail" : "_", list.type);
  const whole = styledVariable("p", product(head.type, tail.type), { pattern: true });
  const arm = closePattern(
    { whole, parts: [{ whole: head }, { whole: tail }] },
    otherwise(wanted === "head" ? head : tail),
  );
  return matching({ list, whenEmpty: delayed(whenEmpty), otherwise: arm });
}

function elementAt(list: Term, index: number): Term {
  const never = bottom(list.type.parts[0]);
  if (index === 0) return matched(list, never, "head", (head) => head);
  return matched(list, never, "tail", (tail) => elementAt(tail, index - 1));
}

/** `isLonger` if the list has more than `length` elements, and otherwise its negation. */
function exceeds(list: Term, length: number, isLonger: boolean): Term {
  const [yes, no] = isLonger ? [TRUE, FALSE] : [FALSE, TRUE];
  if (length === 0) return matched(list, no, "neither", () => yes);
  return matched(list, no, "tail", (tail) => exceeds(tail, length - 1, isLonger));
}

/** What shows only once the context has been written, so that it must be written again. */
interface Needs {
  /** A cell for each thing that is used outside its scope. */
  readonly slots: Map<number, Variable>;
  /** The callbacks whose calls are counted. */
  readonly counted: Set<number>;
}

export function writeContext(script: Script, labels: Labels, rigour: Rigour): Term {
  for (const needs: Needs = { slots: new Map(), counted: new Set() }; ;) {
    const known = needs.slots.size + needs.counted.size;
    const context = new Writer(script, labels, rigour, needs).context();
    if (needs.slots.size + needs.counted.size === known) return context;
  }
}

class Writer {
  readonly #script: Script;
  readonly #labels: Labels;
  readonly #rigour: Rigour;
  readonly #slots: Map<number, Variable>;
  readonly #counted: Set<number>;
  readonly #assembler: Assembler;
  /** The context's own cells, by their purpose. */
  readonly #cells = new Map<string, Variable>();
  #scope: Map<number, Term>;
  #answer: Term = TRUE;

  constructor(script: Script, labels: Labels, rigour: Rigour, { slots, counted }: Needs) {
    this.#script = script;
    this.#labels = labels;
    this.#rigour = rigour;
    this.#slots = slots;
    this.#counted = counted;
    this.#scope = new Map(labels.names);
    this.#assembler = new Assembler((stem) => labels.other(stem));
  }

  context(): Term {
    const { pattern, lines } = this.#lines(this.#script.top);
    const declared = [...this.#cells.values(), ...this.#slots.values()].reduceRight(
      (body, cell) => app(lam(cell, body), plainValue(cell.type)),
      this.#assembler.block(lines, this.#answer),
    );
    return closePattern(pattern, this.#assembler.whole(declared));
  }

  #cell(purpose: string, type: Type): Variable {
    const cell = this.#cells.get(purpose) ?? letVariable(this.#labels.other(purpose), formed("ref", [type]));
    this.#cells.set(purpose, cell);
    return cell;
  }

  #counter(callback: number): Variable {
    const isAlone = this.#counted.add(callback).size === 1;
    return this.#cell(isAlone ? "calls" : `${this.#labels.of(callback) as string}_calls`, INT);
  }

  #value(key: number, type: Type): Term {
    const inScope = this.#scope.get(key);
    if (inScope !== undefined) return inScope;
    const label = this.#labels.other(`saved_${this.#labels.of(key) as string}`);
    if (!this.#slots.has(key)) this.#slots.set(key, letVariable(label, formed("ref", [type])));
    return read(this.#slots.get(key) as Variable);
  }

  /** Brings a variable into scope, or else saves it. `after` gets what must follow its binding. */
  #bind(key: number, x: Variable, after: Line[]): void {
    const slot = this.#slots.get(key);
    if (slot === undefined) this.#scope.set(key, x);
    else after.push({ term: assign(slot, x) });
  }

  /** A pattern that binds what the caller uses of a value. */
  #pattern(seen: Seen, sugared: boolean, after: Line[]): Pattern {
    const { key, type, parts } = seen;
    const [isUsed, style] = [this.#script.isUsed(seen), sugared ? { sugared } : { typed: false }];
    if (type === UNIT && !sugared) return { whole: styledVariable("u", type, { pattern: true }) };
    if (!isUsed) return { whole: styledVariable("_", type, style) };
    if (type.kind === "product") {
      const [left, right] = parts.map((part) => this.#pattern(part, true, after)) as [Pattern, Pattern];
      return { whole: styledVariable("p", type, { ...style, pattern: true }), parts: [left, right] };
    }
    const whole = styledVariable(this.#labels.of(key) ?? this.#labels.other("items"), type, style);
    this.#bind(key, whole, after);
    for (const [index, element] of parts.entries())
      if (this.#script.isUsed(element)) after.push(...this.#receive(element, elementAt(whole, index)));
    return { whole };
  }

  #receive(seen: Seen, term: Term): Line[] {
    const after: Line[] = [];
    return this.#script.isUsed(seen)
      ? [{ pattern: this.#pattern(seen, true, after), term }, ...after]
      : [{ term }];
  }

  #lines({ entry, actions }: Block): { pattern: Pattern; lines: Line[] } {
    const lines: Line[] = [];
    const pattern = this.#pattern(entry.sight.seen, false, lines);
    this.#arrive(entry, lines);
    for (const action of actions) this.#act(action, lines);
    return { pattern, lines };
  }

  #act({ from, move, returned }: Action, lines: Line[]): void {
    const { type } = (move.kind === "call" ? from.functions : from.cells).find(
      ({ key }) => key === move.target,
    ) as { type: Type };
    const given = this.#gift(move.gift, giftType(move.kind, type), lines);
    const target = this.#value(move.target, type);
    if (returned === undefined) lines.push({ term: assign(target, given) });
    else {
      lines.push(...this.#receive(returned.sight.seen, app(target, given)));
      this.#arrive(returned, lines);
    }
  }

  /** What the caller does first when it gets control. */
  #arrive(site: Site, lines: Line[]): void {
    const [{ probe, won }, isStrict] = [this.#script, this.#rigour.compares === "by a clock"];
    if (isStrict) {
      const clock = this.#cell("clock", INT);
      const time = this.#script.positions.filter(({ sight, length }) => sight && length < site.length).length;
      lines.push({ term: conditional(test(read(clock), literal(time)), increment(clock), bottom(UNIT)) });
    }
    for (const { cell, seen } of site.sight.reads)
      if (this.#script.isUsed(seen))
        lines.push(...this.#receive(seen, read(this.#value(cell, formed("ref", [seen.type])))));
    if (probe?.kind === "calls" && this.#rigour.compares === "at the end") {
      this.#answer = this.#test({ ...probe, count: this.#script.blocks.get(probe.callback)?.length ?? 0 });
      return;
    }
    if (probe?.site !== site || (isStrict && probe.kind === "calls")) return;
    const holds = this.#test(probe);
    if (isStrict) lines.push({ term: conditional(holds, UNIT_VALUE, bottom(UNIT)) });
    else if (site === won) this.#answer = holds;
    else {
      const noticed = this.#cell("noticed", holds.type);
      lines.push({ term: assign(noticed, holds) });
      this.#answer = read(noticed);
    }
  }

  #test(probe: Probe): Term {
    if (probe.kind === "calls") return test(read(this.#counter(probe.callback)), literal(probe.count));
    const [{ key, type, value, parts, known }, other] = probe.values;
    const own = this.#value(key, type);
    if (type.kind === "bool") return value === true ? own : not(own);
    if (type.kind === "int") return test(own, literal(concrete(value as Int)));
    if (type.kind === "list")
      return exceeds(own, Math.min(parts.length, other.parts.length), parts.length > other.parts.length);
    const isKnown = test(own, this.#value(known ?? (other.known as number), type));
    return known === undefined ? not(isKnown) : isKnown;
  }

  /** `lines` gets the cells and names that must be made first. */
  #gift(gift: Gift, type: Type, lines: Line[]): Term {
    if (gift.kind === "plain") return gift.value === null ? UNIT_VALUE : gift.value ? TRUE : FALSE;
    if (gift.kind === "int") return literal(gift.value);
    if (gift.kind === "known") return this.#value(gift.key, type);
    if (gift.kind === "function") return this.#callback(gift.key, type as Arrow);
    const parts = gift.parts.map((part, at) => this.#gift(part, partType(type, at), lines));
    if (gift.kind !== "new")
      return gift.kind === "list" ? listOf(parts, partType(type, 0)) : pair(...(parts as [Term, Term]));
    const whole = letVariable(this.#labels.of(gift.key) as string, type);
    lines.push({ pattern: { whole }, term: parts[0] === undefined ? newName() : allocation(parts[0]) });
    this.#bind(gift.key, whole, lines);
    return whole;
  }

  #behaviour(block: Block, type: Arrow): Lam {
    const outer = this.#scope;
    this.#scope = new Map(outer);
    const { pattern, lines } = this.#lines(block);
    const result = this.#gift(block.result as Gift, type.to, lines);
    this.#scope = outer;
    return closePattern(pattern, this.#assembler.block(lines, result));
  }

  /** A function that counts its calls, if they differ or the count matters. */
  #callback(key: number, type: Arrow): Term {
    const { blocks, probe } = this.#script;
    const behaviours = (blocks.get(key) ?? []).map((block) => this.#behaviour(block, type));
    if (this.#rigour.surplus === "diverges") behaviours.push(ignoring(type.from, bottom(type.to)));
    else if (this.#rigour.surplus === "returns" || behaviours.length === 0)
      behaviours.push(plainValue(type) as Lam);
    const stages = behaviours
      .map((behaviour, at) => ({ behaviour, until: at + 1 }))
      .filter(
        ({ behaviour, until }) =>
          until === behaviours.length || !sameTerm(behaviour, behaviours[until] as Lam),
      );
    const { behaviour: last } = stages.pop() as { behaviour: Lam };
    if (stages.length === 0 && (probe?.kind !== "calls" || probe.callback !== key)) return last;
    const counter = this.#counter(key);
    if (stages.length === 0) return lam(last.binder, joined([{ term: increment(counter) }], last.body));
    const x = parameter(this.#labels.other("given"), type.from);
    const body = stages.reduceRight(
      (otherwise, { behaviour, until }, at) => {
        const isOnce = until === (stages[at - 1]?.until ?? 0) + 1;
        const isNow = isOnce
          ? test(read(counter), literal(until))
          : binary("le", read(counter), literal(until));
        return choice(isNow, bodyAt(behaviour, x), otherwise);
      },
      bodyAt(last, x),
    );
    const counted = sequence(increment(counter), body);
    return counted.variables.has(x) ? lam(x, counted) : ignoring(type.from, counted);
  }
}
