// A winning play, arranged as the caller's code is: what it does at the top, and what each callback does each time.
import { positionsUpTo, type Position } from "./position.ts";
import { piecesOf, type Gift, type Move } from "./moves.ts";
import type { Both, Seen, Sight } from "./sights.ts";

/** A position at which the caller gets control. */
export type Site = Position & { readonly sight: Sight };

export interface Action {
  /** The position before the move. */
  readonly from: Position;
  readonly move: Move;
  /** Where a call returns. */
  returned?: Site;
}

export interface Block {
  readonly entry: Site;
  readonly actions: Action[];
  /** What a callback returns. */
  result?: Gift;
}

/** A test that holds at a site for the side that plays on, and cannot hold there for the other. */
export type Probe = { readonly site: Site } & (
  | { readonly kind: "value"; readonly values: Both<Seen> }
  | { readonly kind: "calls"; readonly callback: number; readonly count: number }
);

export class Script {
  readonly won: Position;
  readonly positions: readonly Position[];
  readonly top: Block;
  /** For each callback, a block for each time that it is called. */
  readonly blocks = new Map<number, Block[]>();
  /** There is none if the other side does not answer at all. */
  readonly probe: Probe | undefined;
  /** The keys of what the caller uses. */
  readonly used = new Set<number>();
  readonly #calls = new Map<number, { readonly action: Action; readonly block: Block }>();

  constructor(won: Position) {
    this.won = won;
    this.positions = positionsUpTo(won);
    this.top = { entry: this.positions[0] as Site, actions: [] };
    this.positions.slice(1).reduce((block, position) => this.#after(position, block), this.top);
    this.probe = this.#probe();
    this.#findUses();
  }

  /** The position at which the sides answer differently. */
  get parted(): Site {
    return this.positions.find(({ parting }) => parting !== undefined) as Site;
  }

  isUsed(seen: Seen): boolean {
    return this.used.has(seen.key) || seen.parts.some((part) => this.isUsed(part));
  }

  /** Adds a move to its block, and gives the block that goes on. */
  #after(position: Position, block: Block): Block {
    const { move, sight } = position;
    const action = { from: position.previous as Position, move };
    if (move.kind === "return") block.result = move.gift;
    else block.actions.push(action);
    if (move.kind === "call") this.#calls.set(move.id, { action, block });
    if (sight === undefined) return block;
    if (sight.callback !== undefined) {
      const [called, earlier] = [
        { entry: position as Site, actions: [] },
        this.blocks.get(sight.callback) ?? [],
      ];
      earlier.push(called);
      this.blocks.set(sight.callback, earlier);
      return called;
    }
    const call = this.#calls.get(move.kind === "call" ? move.id : move.target) as {
      action: Action;
      block: Block;
    };
    call.action.returned = position as Site;
    return call.block;
  }

  #probe(): Probe | undefined {
    const { parted } = this;
    const { other, values } = parted.parting ?? {};
    if (typeof other !== "object") return undefined;
    if (values !== undefined) return { kind: "value", site: parted, values };
    const callback = (other.callback ?? parted.sight.callback) as number;
    // A side that returned where this one called back has made fewer calls by then.
    const site =
      other.callback === undefined
        ? (this.#calls.get(parted.pending?.within ?? 0)?.action.returned as Site)
        : parted;
    const count = this.blocks.get(callback)?.filter(({ entry }) => entry.length <= site.length).length ?? 0;
    return { kind: "calls", site, callback, count };
  }

  #findUses(): void {
    if (this.probe?.kind === "value") {
      const [own, other] = this.probe.values;
      for (const key of [own.key, own.known ?? other.known]) if (key !== undefined) this.used.add(key);
    }
    for (const { move, sight } of [...this.positions].reverse()) {
      for (const { cell, seen } of [...(sight?.reads ?? [])].reverse())
        if (this.isUsed(seen)) this.used.add(cell);
      if (move.kind !== "return") this.used.add(move.target);
      for (const piece of piecesOf(move.gift)) if (piece.kind === "known") this.used.add(piece.key);
    }
  }
}
