// Identifiers for what the caller has, taken from the programs where they have one. The context and the story share them.
import { unusedLabel } from "../../../derive/atoms.ts";
import type { Name, Type } from "../../../kernel/index.ts";
import { keysFor, piecesOf, type Gift } from "./moves.ts";
import type { Script } from "./script.ts";
import type { Seen } from "./sights.ts";
import { Closure, Recursive, type Value } from "./values.ts";

const STEMS: Partial<Record<Type["kind"], readonly string[]>> = {
  arrow: ["f", "g", "h", "k"],
  ref: ["c", "d"],
  name: ["n", "m"],
  bool: ["b"],
  list: ["l"],
};

function labelOf(fn: Value): string | undefined {
  if (fn instanceof Recursive)
    return fn.functional instanceof Closure ? fn.functional.code.parameter : undefined;
  return fn instanceof Closure ? fn.code.label : undefined;
}

function parameterOf(fn: Value | undefined): string | undefined {
  if (fn instanceof Recursive)
    return fn.functional instanceof Closure ? fn.functional.code.first?.parameter : undefined;
  return fn instanceof Closure ? fn.code.parameter : undefined;
}

export class Labels {
  /** The statement's own names, by their keys. */
  readonly names = new Map<number, Name>();
  readonly #labels = new Map<number, string>();
  readonly #taken = new Set<string>();

  constructor(script: Script, names: readonly Name[]) {
    const nextKey = keysFor(0, "made");
    for (const n of names) {
      const key = nextKey();
      this.names.set(key, n);
      this.#give(key, n.label, []);
    }
    const {
      key: whole,
      value: program,
      type: { kind },
    } = script.top.entry.sight.seen;
    if (kind === "arrow") this.#give(whole, labelOf(program), ["program"]);
    const seen = ({ key, type, value, parts }: Seen): void => {
      if (script.used.has(key)) this.#give(key, labelOf(value), STEMS[type.kind] ?? ["x"]);
      parts.forEach(seen);
    };
    const { parting } = script.won;
    const calledByOther = typeof parting?.other === "object" ? parting.other.callback : undefined;
    const made = (piece: Gift, wish: string | undefined): void => {
      if (piece.kind === "new")
        this.#give(piece.key, wish, STEMS[piece.parts.length > 0 ? "ref" : "name"] ?? []);
      else if (piece.kind === "function" && (script.blocks.has(piece.key) || piece.key === calledByOther))
        this.#give(piece.key, wish, ["callback"]);
    };
    for (const { previous, move, sight } of script.positions) {
      const fn = previous?.functions.find(({ key }) => move.kind === "call" && key === move.target)
        ?.values[0];
      for (const piece of piecesOf(move.gift)) made(piece, piece === move.gift ? parameterOf(fn) : undefined);
      for (const part of sight === undefined ? [] : [sight, ...sight.reads]) seen(part.seen);
    }
  }

  /** Nothing for what plays no part. */
  of(key: number): string | undefined {
    return this.#labels.get(key);
  }

  /** A label like `stem` that stands for nothing the caller has. */
  other(stem: string): string {
    return unusedLabel(stem, (label) => this.#taken.has(label));
  }

  #give(key: number, wish: string | undefined, stems: readonly string[]): void {
    if (this.#labels.has(key)) return;
    // A number after one letter would say less than a stem does.
    const isUsable =
      wish !== undefined && !wish.startsWith("_") && (wish.length > 1 || !this.#taken.has(wish));
    const label = this.other(
      isUsable ? wish : (stems.find((stem) => !this.#taken.has(stem)) ?? (stems[0] as string)),
    );
    this.#labels.set(key, label);
    this.#taken.add(label);
  }
}
