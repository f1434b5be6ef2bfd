// What happens when the context runs: who calls what, with which values, and where the two sides part.
import type { Term } from "../../../kernel/index.ts";
import { BOTH, type Side } from "../../../kernel/state/index.ts";
import type { Parting, Position } from "./position.ts";
import type { Labels } from "./labels.ts";
import type { Gift } from "./moves.ts";
import type { Script } from "./script.ts";
import type { Response, Seen, Sight } from "./sights.ts";
import { concrete, type Int } from "./symbols.ts";

export interface StoryEvent {
  /** The programs that take part. After the sides have parted, the story follows one of them. */
  readonly side: Side | "both";
  readonly actor: "caller" | "program";
  /** `diverge` reaches `⊥`, and `loop` is proved never to end. A `repeat` stands for more rounds of the events before it. */
  readonly kind: "call" | "return" | "write" | "diverge" | "loop" | "repeat";
  /** The call, the value returned or the assignment, as code. For a `repeat`, a sentence. */
  readonly text: string;
  /** The shared cells that the program has changed or handed out, such as `!c = 3`. */
  readonly cells: readonly string[];
  /** How many of the caller's functions are running. */
  readonly depth: number;
  /** Whether this is one of the two events in which the sides differ. */
  readonly parts: boolean;
}

export type Answer = "true" | "false" | "none";

export interface Story {
  readonly events: readonly StoryEvent[];
  /** The context's answer with each side. */
  readonly answers: Readonly<Record<Side, Answer>>;
}

const LONGEST_PERIOD = 12;
const DEEPEST_INDENT = 8;

function tupleOrList(isList: boolean, parts: readonly string[], nests: boolean): string {
  if (isList) return `[${parts.join(", ")}]`;
  return nests ? `(${parts[0] as string}, ${(parts[1] as string).slice(1)}` : `(${parts.join(", ")})`;
}

function applied(fn: string, argument: string): string {
  return /^[-λ]/.test(argument) ? `${fn} (${argument})` : `${fn} ${argument}`;
}

class Teller {
  readonly events: StoryEvent[] = [];
  readonly #labels: Labels;
  /** What each shared cell was last said to hold. */
  readonly #contents = new Map<number, string>();
  /** The cells of the caller's that the current move has made. */
  #made: string[] = [];

  constructor(labels: Labels) {
    this.#labels = labels;
  }

  /** A call that `continues` gives the next argument to the call before it, whose result is not told. */
  move({ move, previous }: Position, continues: boolean): void {
    const { parting, pending } = previous as Position;
    const start = continues ? this.events.splice(-2)[0] : undefined;
    this.#made = [...(start?.cells ?? [])];
    const [given, target] = [this.#gift(move.gift), start?.text ?? (this.#labels.of(move.target) as string)];
    if (move.kind === "write") this.#contents.set(move.target, given);
    const text = { call: applied(target, given), return: given, write: `${target} := ${given}` }[move.kind];
    const side = parting === undefined ? "both" : (BOTH[parting.side] as Side);
    const depth = pending?.depth ?? 0;
    this.events.push({
      side,
      actor: "caller",
      kind: move.kind,
      text,
      cells: this.#made,
      depth,
      parts: false,
    });
  }

  answer(sight: Sight, side: StoryEvent["side"], depth: number): void {
    const changed = this.#changed(sight, false);
    this.events.push({
      ...this.#deed(sight, false, [...changed.keys()]),
      side,
      actor: "program",
      depth,
      parts: false,
    });
    for (const [cell, contents] of changed) this.#contents.set(cell, contents);
  }

  /** A cell that either side has changed is shown for both. */
  parting(sight: Sight, { side: staying, other }: Parting, depth: number): void {
    const changed = this.#changed(sight, false);
    const shown = [
      ...changed.keys(),
      ...(typeof other === "string" ? [] : this.#changed(other, true).keys()),
    ];
    for (const [index, side] of BOTH.entries()) {
      const deed = index === staying ? this.#deed(sight, false, shown) : this.#deed(other, true, shown);
      this.events.push({ ...deed, side, actor: "program", depth, parts: true });
    }
    for (const [cell, contents] of changed) this.#contents.set(cell, contents);
  }

  #changed({ reads }: Sight, isUnlabelled: boolean): Map<number, string> {
    const all = reads.map(({ cell, seen }) => [cell, this.#seen(seen, isUnlabelled)] as const);
    return new Map(
      all.filter(([cell, contents]) => contents !== "λ…" && contents !== this.#contents.get(cell)),
    );
  }

  /** What the side that leaves the play shows is never used, so it has no labels. */
  #deed(
    response: Response,
    isUnlabelled: boolean,
    shown: readonly number[],
  ): Pick<StoryEvent, "kind" | "text" | "cells"> {
    if (typeof response === "string")
      return { kind: response === "runs" ? "loop" : "diverge", text: "", cells: [] };
    const cells = response.reads.flatMap(({ cell, seen }) => {
      const label = shown.includes(cell) ? this.#labels.of(cell) : undefined;
      return label === undefined ? [] : [`!${label} = ${this.#seen(seen, isUnlabelled)}`];
    });
    const value = this.#seen(response.seen, isUnlabelled);
    if (response.callback === undefined) return { kind: "return", text: value, cells };
    return { kind: "call", text: applied(this.#labels.of(response.callback) as string, value), cells };
  }

  #gift(gift: Gift): string {
    if (gift.kind === "plain" || gift.kind === "int") return String(gift.value ?? "()");
    if (!("parts" in gift)) return this.#labels.of(gift.key) ?? "λ…";
    const parts = gift.parts.map((part) => this.#gift(part));
    if (gift.kind !== "new") return tupleOrList(gift.kind === "list", parts, gift.parts[1]?.kind === "pair");
    const label = this.#labels.of(gift.key) as string;
    for (const contents of parts) {
      this.#contents.set(gift.key, contents);
      this.#made.push(`!${label} = ${contents}`);
    }
    return label;
  }

  #seen({ key, type: { kind }, value, parts, known }: Seen, isUnlabelled: boolean): string {
    if (kind === "int") return String(concrete(value as Int));
    if (kind === "bool") return value === true ? "true" : "false";
    if (kind === "product" || kind === "list") {
      const texts = parts.map((part) => this.#seen(part, isUnlabelled));
      return tupleOrList(kind === "list", texts, parts[1]?.type.kind === "product");
    }
    if (kind === "unit") return "()";
    const label = known === undefined && isUnlabelled ? undefined : this.#labels.of(known ?? key);
    return label ?? (kind === "arrow" ? "λ…" : known !== undefined ? "_" : kind === "name" ? "new" : "ref …");
  }
}

/** Rounds that differ only in the numbers of their labels and in their depth are told once. */
function withRepeats(events: readonly StoryEvent[]): StoryEvent[] {
  const gists = events.map(({ side, actor, kind, text, cells, parts }) =>
    [side, actor, kind, text, ...cells, parts].join("|").replace(/(?<=\p{L})\d+/gu, ""),
  );
  const result: StoryEvent[] = [];
  for (let at = 0; at < events.length;) {
    let [period, times] = [1, 1];
    for (let size = 2; size <= LONGEST_PERIOD && events[at]?.actor === "caller"; size++) {
      let length = size;
      while (gists[at + length] === gists[at + length - size] && at + length < events.length) length++;
      const rounds = Math.floor(length / size);
      if (rounds > 3 && rounds * size > times * period) [period, times] = [size, rounds];
    }
    const first = events[at] as StoryEvent;
    result.push(...events.slice(at, at + period));
    const drift = (events[at + period]?.depth ?? 0) - first.depth;
    const where = drift > 0 ? ", each inside the last" : "";
    const text = `These ${period} steps happen ${times} times in all${where}.`;
    if (times > 1) result.push({ ...first, kind: "repeat", text, cells: [] });
    at += period * times;
  }
  return result;
}

const stories = new WeakMap<Term, Story>();

/** The story of a context that the search wrote. */
export function storyFor(context: Term): Story | undefined {
  return stories.get(context);
}

export function storyOf(context: Term, script: Script, labels: Labels, answers: Story["answers"]): Story {
  const [teller, { parted }] = [new Teller(labels), script];
  const calls = new Map<number, number>();
  for (const { move } of script.positions) calls.set(move.target, (calls.get(move.target) ?? 0) + 1);
  for (const position of script.positions) {
    const { sight, parting, previous, move } = position;
    const [call, result] = teller.events.slice(-2);
    const isCurried =
      call?.actor === "caller" &&
      call.kind === "call" &&
      result?.kind === "return" &&
      result.cells.length === 0;
    const isOnlyUse =
      move.target === previous?.sight?.seen.key && move.kind === "call" && calls.get(move.target) === 1;
    if (position.length > 0) teller.move(position, isCurried && isOnlyUse);
    const depth = (previous?.pending?.depth ?? 0) - Number(move.kind === "return");
    if (sight === undefined) continue;
    if (parting === undefined) teller.answer(sight, "both", depth);
    else if (position !== parted) teller.answer(sight, BOTH[parting.side] as Side, depth);
    else teller.parting(sight, parting, depth);
  }
  const story = { events: withRepeats(teller.events), answers };
  stories.set(context, story);
  return story;
}

function sentenceFor({ side, actor, kind, text, cells }: StoryEvent, isOpening: boolean): string {
  if (kind === "repeat") return text;
  const subject = actor === "caller" ? "The caller" : side === "both" ? "Each side" : `The ${side} side`;
  const deed = {
    call: `calls \`${text}\``,
    return: `${isOpening ? "gives" : "returns"} \`${text}\``,
    write: `sets \`${text}\``,
    diverge: "reaches `⊥`",
    loop: "never ends",
  }[kind];
  return `${subject} ${deed}${cells.length > 0 ? `, with ${cells.map((cell) => `\`${cell}\``).join(" and ")}` : ""}.`;
}

/** The last sentence of a story. */
export function describeAnswers({ answers: { left, right } }: Story): string {
  const told = (answer: Answer): string => (answer === "none" ? "never ends" : `gives \`${answer}\``);
  return `So the context ${told(left)} with the left side, and ${told(right)} with the right.`;
}

/** A sentence for each event, indented by its depth. Code stands in backquotes. */
export function tellStory(story: Story): string[] {
  const opening = story.events.findIndex(({ actor }) => actor === "caller");
  const lines = story.events.flatMap((event, at) => {
    const isFirstToPart = event.parts && story.events[at - 1]?.parts !== true;
    const sentences = [
      ...(isFirstToPart ? ["Here the sides part."] : []),
      sentenceFor(event, opening < 0 || at < opening),
    ];
    const isSequel = story.events[at - 1]?.parts === true && !event.parts;
    if (isSequel) sentences.unshift(`The story goes on with the ${event.side} side.`);
    return sentences.map((sentence) => "  ".repeat(Math.min(event.depth, DEEPEST_INDENT)) + sentence);
  });
  return [...lines, describeAnswers(story)];
}
