// Terms in the form that the search runs: a variable is its distance in the environment.
import { FALSE, TRUE, type Atom, type ConstantName, type Term } from "../../../kernel/index.ts";
import { operatorOf } from "../../../kernel/state/index.ts";
import type { Budget } from "../../budget.ts";

type Form = Exclude<Term["kind"], "name"> | "let" | "operation" | "argument";

export class Code {
  readonly form: Form;
  readonly id: number;
  /** The parts, in the order they run. The last part of a `let`, a `λ` or a `ν` is under its binder. */
  first: Code | undefined = undefined;
  second: Code | undefined = undefined;
  third: Code | undefined = undefined;
  index = 0;
  /** `null` is both `()` and `[]`. */
  value: bigint | boolean | null = null;
  operator: ConstantName | undefined = undefined;
  /** What the user calls a `λ`, and what its parameter is called. */
  label: string | undefined = undefined;
  parameter: string | undefined = undefined;
  #free: readonly number[] | undefined;
  #freeLater: readonly number[] | undefined;

  constructor(form: Form, id: number) {
    this.form = form;
    this.id = id;
  }

  /** The distances of its free variables, in order. */
  get free(): readonly number[] {
    if (this.form === "variable") return (this.#free ??= [this.index]);
    if (this.form === "lam" || this.form === "nu") return (this.#free ??= outside(this.first));
    return (this.#free ??= merged(this.first?.free, this.freeLater));
  }

  /** Those that it still needs once its first part has run. */
  get freeLater(): readonly number[] {
    this.#freeLater ??=
      this.form === "let" ? outside(this.second) : merged(this.second?.free, this.third?.free);
    return this.#freeLater;
  }
}

function outside(body: Code | undefined): number[] {
  return (body?.free ?? []).filter((index) => index > 0).map((index) => index - 1);
}

function merged(some: readonly number[] = [], others: readonly number[] = []): readonly number[] {
  if (some.length === 0 || others.length === 0) return some.length === 0 ? others : some;
  return [...new Set([...some, ...others])].sort((a, b) => a - b);
}

const NODES_PER_STEP = 16;

export class Compiler {
  /** The integers that the programs mention. */
  readonly literals = new Set<bigint>();
  readonly #levels = new Map<Atom, number>();
  readonly #budget: Budget;
  #count = 0;

  /** `names` are in the environment from the start, with the last of them nearest. */
  constructor(names: readonly Atom[], budget: Budget) {
    this.#budget = budget;
    names.forEach((atom, level) => this.#levels.set(atom, level));
  }

  compile(term: Term, depth: number = this.#levels.size, label?: string): Code {
    if (++this.#count % NODES_PER_STEP === 0) this.#budget.spend();
    const made = (form: Form, fields: Partial<Code>): Code => Object.assign(new Code(form, id), fields);
    const id = this.#count;
    const part = (inner: Term, called?: string): Code => this.compile(inner, depth, called);
    switch (term.kind) {
      case "name":
      case "variable":
        return made("variable", { index: depth - 1 - (this.#levels.get(term) as number) });
      case "constant":
        if (typeof term.label !== "bigint")
          return made("constant", { value: term === TRUE || term === FALSE ? term === TRUE : null });
        this.literals.add(term.label);
        return made("constant", { value: term.label });
      case "lam":
      case "nu":
        return made(term.kind, { first: this.#under(term, depth), label, parameter: term.binder.label });
      case "app": {
        const [{ fn, arg }, operator] = [term, operatorOf(term)];
        if (operator !== undefined) return made("operation", { operator, first: part(arg) });
        if (fn.kind !== "lam") return made("app", { first: part(fn), second: part(arg) });
        return made("let", { first: part(arg, fn.binder.label), second: this.#under(fn, depth) });
      }
      case "test":
      case "pair":
        return made(term.kind, { first: part(term.left), second: part(term.right) });
      case "if":
        return made("if", {
          first: part(term.condition),
          second: part(term.whenTrue),
          third: part(term.whenFalse),
        });
      case "fst":
      case "snd":
        return made(term.kind, { first: part(term.whole) });
    }
  }

  #under({ binder, body }: { readonly binder: Atom; readonly body: Term }, depth: number): Code {
    const shadowed = this.#levels.get(binder);
    this.#levels.set(binder, depth);
    const code = this.compile(body, depth + 1);
    if (shadowed === undefined) this.#levels.delete(binder);
    else this.#levels.set(binder, shadowed);
    return code;
  }
}
