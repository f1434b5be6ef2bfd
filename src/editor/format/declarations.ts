// The layout of declarations and proofs. Where a tactic's line ends is part of its meaning, so a line is broken only
// inside a term, a statement or brackets, and always goes on further in than the tactic starts.
import { builders } from "prettier/doc";
import type { Phrase } from "../../syntax/combinators.ts";
import { after, gap, gapParts, joined, type Doc, type Item, type Items } from "../../syntax/layout/items.ts";
import { judgementDoc, relationDoc, RELATIONS, spaceBetween } from "../../syntax/layout/judgements.ts";
import { BINDERS, bracketed, equation, hanging, termDoc, typeDoc } from "../../syntax/layout/terms.ts";
import { limitProblem } from "../../syntax/problem.ts";
import { NAMES, TYPE } from "../../syntax/unreserved.ts";

const { group, hardline, indent, line } = builders;

/** Indentation makes the text grow with the square of this. */
const DEEPEST_PROOF = 500;

class ProofLayout {
  /** The outermost phrase that starts at each offset. */
  readonly #phrases: ReadonlyMap<number, Phrase>;
  #depth = 0;

  constructor(phrases: readonly Phrase[]) {
    this.#phrases = new Map(phrases.map((phrase) => [phrase.start, phrase]));
  }

  /** Cuts into the phrases that the parser found, and the single tokens between them. */
  #pieces(items: Items, from: number = 0): Items[] {
    const pieces: Item[][] = items.slice(0, from).map((item) => [item]);
    let end = 0;
    for (const item of items.slice(from)) {
      if (item.start < end) pieces.at(-1)?.push(item);
      else {
        pieces.push([item]);
        end = this.#phrases.get(item.start)?.end ?? 0;
      }
    }
    return pieces;
  }

  /** Tactics that were on one line stay there if they fit. */
  #block(bracket: Item): Doc {
    const { inside = [], close } = bracket;
    if (++this.#depth > DEEPEST_PROOF)
      throw limitProblem("this proof is nested too deeply to be formatted", bracket);
    const runs: Items[][] = [];
    for (const piece of this.#pieces(inside)) {
      const [first, run] = [piece[0] as Item, runs.at(-1)];
      const continues = first.kind === ";" || (run?.at(-1)?.[0]?.kind === ";" && !/[\r\n]/.test(first.gap));
      if (run !== undefined && continues) run.push(piece);
      else runs.push([piece]);
    }
    const lines = runs.map((run, index) => {
      const pieces = run.map((piece, place) => {
        const [first] = piece as [Item];
        if (first.kind === ";") return place === 0 ? first.spelling : after("", first);
        return [place === 0 ? "" : gap(first, line), this.#command(piece)];
      });
      return [index === 0 ? "" : gap(run[0]?.[0], hardline), group(pieces)];
    });
    this.#depth--;
    const edge = bracket.kind === "proof" ? hardline : line;
    const [comments, closing] = gapParts(withoutBlankEnd(close?.gap ?? ""), edge);
    const opening = inside[0] ? gapParts(withoutBlankStart(inside[0].gap), edge) : "";
    return group([bracket.spelling, indent([opening, lines, comments]), closing, close?.spelling ?? ""]);
  }

  /** A tactic's words, terms and lists. `first` is how many of the pieces are surely single tokens. */
  #arguments(pieces: readonly Items[], first: number = 0): Doc {
    const docs = pieces.map((piece, index) => {
      const [item, previous] = [piece[0] as Item, pieces[index - 1]?.at(-1)];
      const sort = index < first ? undefined : this.#phrases.get(item.start)?.sort;
      if (sort === "judgement" && previous?.kind === ":") return group(hanging(piece, judgementDoc(piece)));
      const space = previous && (startsItem(previous, item) ? line : spaceBetween(previous, item));
      return [space === undefined ? "" : indent(gap(item, space)), this.#argument(piece, sort)];
    });
    return pieces[0]?.[0]?.hasState === true ? group(docs) : docs;
  }

  #argument(piece: Items, sort: Phrase["sort"] | undefined): Doc {
    const item = piece[0] as Item;
    if (sort === "tactic") return this.#command(piece);
    if (sort === "judgement") return indent(judgementDoc(piece, false));
    if (sort === "type") return indent(typeDoc(piece));
    if (sort === "term") return BINDERS.includes(item.kind) ? termDoc(piece) : indent(termDoc(piece));
    if (item.kind === "{") return this.#block(item);
    return item.close
      ? indent(bracketed(item, (part) => this.#arguments(this.#pieces(part)), true))
      : item.spelling;
  }

  /** What is claimed, and then `by T` or `proof … qed` if one of them is among the pieces. */
  #justified(
    pieces: readonly Items[],
    claim: (before: readonly Items[]) => Doc,
    within: (doc: Doc) => Doc = indent,
  ): Doc {
    const at = pieces.findIndex(([item]) => item?.kind === "by" || item?.kind === "proof");
    const opener = pieces[at]?.[0];
    if (opener === undefined) return claim(pieces);
    const claimed = claim(pieces.slice(0, at));
    if (opener.kind === "by")
      return group([claimed, within([gap(withoutBlank(opener), line), this.#arguments(pieces.slice(at))])]);
    const rest = pieces.slice(at + 1);
    const block = [claimed, gap(withoutBlank(opener), hardline), this.#block(opener)];
    return rest.length === 0 ? block : [block, indent(gap(rest[0]?.[0], " ")), this.#arguments(rest)];
  }

  /** A chain has each of its steps on a line of its own. */
  #command(items: Items): Doc {
    const pieces = this.#pieces(items, 1);
    const isChain = items[0]?.text === "calc";
    const parts: Items[][] = [[]];
    for (const piece of pieces) {
      if (isChain && RELATIONS.includes(piece[0]?.kind ?? "")) parts.push([]);
      parts.at(-1)?.push(piece);
    }
    const [head = [], ...steps] = parts;
    const step = (link: readonly Items[]): Doc => [
      gap(link[0]?.[0], hardline),
      this.#justified(link, (before) => relationDoc(before.flat())),
    ];
    return [this.#justified(head, (before) => this.#arguments(before, 1)), indent(steps.map(step))];
  }

  theorem(items: Items): Doc {
    return this.#justified(
      this.#pieces(items),
      (before) => this.#arguments(before),
      (doc) => doc,
    );
  }
}

/** With state, a tactic may take a long list of formulas. If that does not fit on a line, each has its own. */
function startsItem(previous: Item, item: Item): boolean {
  return item.hasState && (previous.kind === "," || item.kind === "|");
}

function withoutBlankStart(space: string): string {
  return space.replace(/^[ \t]*[\r\n]\s*/, "\n");
}

function withoutBlankEnd(space: string): string {
  const comments = space.trimEnd();
  return /[\r\n]/.test(space.slice(comments.length)) ? `${comments}\n` : space;
}

function withoutBlank(item: Item): Item {
  return { ...item, gap: withoutBlankEnd(item.gap) };
}

export function declarationDoc(keyword: string, items: Items, phrases: readonly Phrase[]): Doc {
  if (keyword === "theorem") return new ProofLayout(phrases).theorem(items);
  const [word, list] = items;
  if (keyword === NAMES && word && list)
    return [word.spelling, indent([gap(list, " "), bracketed(list, termDoc, true)])];
  if (keyword === "def" || keyword === TYPE) return equation(items, keyword === TYPE ? typeDoc : termDoc);
  return indent(
    joined(
      items.map((item) => [item]),
      ([item]) => item?.spelling ?? "",
      " ",
    ),
  );
}
