// Writes a play that found a difference as a term.
import { newName } from "../../derive/atoms.ts";
import { closeAll } from "../../derive/terms.ts";
import { app, BOOL, conditional, FALSE, lam, name, test, TRUE, variable } from "../../kernel/index.ts";
import type { Name, Term, Type, Variable } from "../../kernel/index.ts";
import type { Difference } from "./play.ts";
import { Reaction, type Move, type Slot } from "./strategy.ts";

/** The simplest term of a type without type variables. */
export function anyTerm(type: Type): Term {
  if (type.kind === "arrow") return lam(variable("x", type.from), anyTerm(type.to));
  return type === BOOL ? FALSE : newName();
}

class Writer {
  readonly #atoms: Map<Slot, Name | Variable>;

  constructor(publicNames: ReadonlyMap<Slot, Name>) {
    this.#atoms = new Map(publicNames);
  }

  atom(slot: Slot): Term {
    return this.#atoms.get(slot) as Term;
  }

  /** `λslot. body`. A slot may be bound again by a copy of its move, so what it stood for is put back. */
  abstraction(slot: Slot, body: () => Term): Term {
    const x = variable("x", slot.type);
    return lam(x, this.#binding([slot], [x], body));
  }

  /** A move, and if it calls, `rest` after it. */
  move({ fresh, value, call }: Move, rest?: () => Term): Term {
    const names = fresh.map(() => name("n"));
    const body = this.#binding(fresh, names, () => {
      const given = this.#value(value);
      if (call === undefined) return given;
      const result = app(this.atom(call.fn), given);
      return app(this.abstraction(call.then.slot, rest ?? (() => this.#cases(call.then))), result);
    });
    return closeAll(names, body);
  }

  chain(calls: readonly Move[], end: () => Term, from: number = 0): Term {
    const call = calls[from];
    return call === undefined ? end() : this.move(call, () => this.chain(calls, end, from + 1));
  }

  #value(value: Move["value"]): Term {
    if (typeof value === "boolean") return value ? TRUE : FALSE;
    return value instanceof Reaction
      ? this.abstraction(value.slot, () => this.#cases(value))
      : this.atom(value);
  }

  #cases({ slot, cases, result }: Reaction): Term {
    const otherwise = cases.find(({ seen }) => seen === "unknown" || seen === false) ?? cases[0];
    if (otherwise === undefined) return anyTerm(result);
    let term = this.move(otherwise.move);
    for (const { seen, move } of cases.filter((other) => other !== otherwise)) {
      term = conditional(this.shows(slot, seen as true | Slot), this.move(move), term);
    }
    return term;
  }

  shows(slot: Slot, seen: boolean | Slot): Term {
    return typeof seen === "boolean" ? this.atom(slot) : test(this.atom(slot), this.atom(seen));
  }

  #binding(slots: readonly Slot[], atoms: readonly (Name | Variable)[], body: () => Term): Term {
    const before = slots.map((slot) => this.#atoms.get(slot));
    slots.forEach((slot, index) => this.#atoms.set(slot, atoms[index] as Name | Variable));
    const term = body();
    slots.forEach((slot, index) => {
      const atom = before[index];
      if (atom !== undefined) this.#atoms.set(slot, atom);
    });
    return term;
  }
}

export function writeContext(
  { calls, slot, sign }: Difference,
  subject: Slot,
  publicNames: ReadonlyMap<Slot, Name>,
): Term {
  const writer = new Writer(publicNames);
  return writer.abstraction(subject, () => {
    if ("seen" in sign) return writer.chain(calls, () => writer.shows(slot, sign.seen));
    // Running the calls twice from here on changes the name on one side only.
    const split = calls.indexOf(sign.madeBy);
    const leak = (): Term => writer.chain(calls.slice(split), () => writer.atom(slot));
    return writer.chain(calls.slice(0, split), () => test(leak(), leak()));
  });
}
