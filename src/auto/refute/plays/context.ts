// Writes a play that found a difference as a term.
import { closeAll } from "../../../derive/terms.ts";
import { inhabitant } from "../../../derive/values.ts";
import { app, conditional, FALSE, lam, name, pair, projection, test, TRUE } from "../../../kernel/index.ts";
import { UNIT_VALUE, variable, type Name, type Term } from "../../../kernel/index.ts";
import type { Arena } from "../machine/arena.ts";
import { leavesOf, Reaction, sightsIn } from "./strategy.ts";
import type { Case, Difference, Given, Move, Sight, Slot } from "./strategy.ts";
import { Tuple } from "../machine/values.ts";

class Writer {
  readonly #terms: Map<Slot, Term>;

  constructor(publicNames: ReadonlyMap<Slot, Name>) {
    this.#terms = new Map(publicNames);
  }

  /** `λslot. body` */
  abstraction(slot: Slot, body: () => Term): Term {
    const x = variable("x", slot.type);
    const within = (part: Slot, term: Term): (readonly [Slot, Term])[] => [
      [part, term],
      ...(part.parts ?? []).flatMap((inner, at) => within(inner, projection(at === 0 ? "fst" : "snd", term))),
    ];
    return lam(x, this.#binding(within(slot, x), body));
  }

  /** A boolean term that is true on one side only. */
  difference({ calls, slot, sign }: Difference): Term {
    if ("seen" in sign) return this.#chain(calls, () => this.#shows(slot, sign.seen));
    // Running the calls twice from here on changes the name on one side only.
    const split = calls.indexOf(sign.madeBy);
    const leak = (): Term => this.#chain(calls.slice(split), () => this.#term(slot));
    return this.#chain(calls.slice(0, split), () => test(leak(), leak()));
  }

  #term(slot: Slot): Term {
    return this.#terms.get(slot) as Term;
  }

  /** A move, and if it calls, `rest` after it. */
  #move({ fresh, value, call }: Move, rest?: () => Term): Term {
    const names = fresh.flatMap((slot) => slot.stored ?? [slot]).map((slot) => [slot, name("n")] as const);
    const body = this.#binding(names, () => {
      const given = this.#value(value);
      if (call === undefined) return given;
      const result = app(this.#term(call.fn), given);
      return app(this.abstraction(call.then.slot, rest ?? (() => this.#reaction(call.then))), result);
    });
    return closeAll(
      names.map(([, made]) => made),
      body,
    );
  }

  #chain(calls: readonly Move[], end: () => Term, from: number = 0): Term {
    const call = calls[from];
    return call === undefined ? end() : this.#move(call, () => this.#chain(calls, end, from + 1));
  }

  #value(value: Given): Term {
    if (typeof value === "boolean") return value ? TRUE : FALSE;
    if (value instanceof Reaction) return this.abstraction(value.slot, () => this.#reaction(value));
    if (!(value instanceof Tuple)) return this.#term(value);
    const [left, right] = value.parts.map((part) => this.#value(part));
    return left && right ? pair(left, right) : UNIT_VALUE;
  }

  #reaction({ slot, cases, result }: Reaction): Term {
    return cases.length === 0 ? inhabitant(result) : this.#cases(cases, leavesOf(slot), 0);
  }

  /** Chooses among cases that agree on the leaves before `at`. */
  #cases(cases: readonly Case[], leaves: readonly Slot[], at: number): Term {
    if (cases.length === 1) return this.#case(cases[0] as Case);
    const groups = new Map<Sight, Case[]>();
    for (const written of cases) {
      const sight = sightsIn(written.seen)[at] as Sight;
      groups.set(sight, [...(groups.get(sight) ?? []), written]);
    }
    const [first = []] = groups.values();
    const otherwise = groups.get("unknown") ?? groups.get(false) ?? first;
    let term = this.#cases(otherwise, leaves, at + 1);
    for (const [sight, group] of groups) {
      if (group === otherwise) continue;
      const shown = this.#shows(leaves[at] as Slot, sight as true | Slot);
      term = conditional(shown, this.#cases(group, leaves, at + 1), term);
    }
    return term;
  }

  #case({ move, fork }: Case): Term {
    if (fork === undefined) return this.#move(move);
    const [whenTrue, whenFalse] = fork.when ? [fork.move, move] : [move, fork.move];
    return conditional(this.difference(fork.test), this.#move(whenTrue), this.#move(whenFalse));
  }

  #shows(slot: Slot, seen: boolean | Slot): Term {
    return typeof seen === "boolean" ? this.#term(slot) : test(this.#term(slot), this.#term(seen));
  }

  /** A slot may be bound again by a copy of its move, so what it stood for is put back. */
  #binding(bound: readonly (readonly [Slot, Term])[], body: () => Term): Term {
    const before = bound.map(([slot, term]) => [slot, this.#terms.get(slot) ?? term] as const);
    for (const [slot, term] of bound) this.#terms.set(slot, term);
    const result = body();
    for (const [slot, term] of before) this.#terms.set(slot, term);
    return result;
  }
}

export function writeContext(difference: Difference, { subject, publicNames }: Arena): Term {
  const writer = new Writer(publicNames);
  return writer.abstraction(subject, () => writer.difference(difference));
}
