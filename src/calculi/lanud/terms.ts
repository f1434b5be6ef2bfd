// The terms of λανδ without their sugar. Names and variables are both de Bruijn indices, into one stack.

export type Constructor = "V" | "A" | "L" | "Z" | "S";

export type Term =
  | { readonly kind: "local"; readonly index: number }
  /** A definition, which is closed. */
  | { readonly kind: "defined"; readonly body: Term }
  | { readonly kind: "True" | "False" | "Anon" }
  | { readonly kind: "numeral"; readonly amount: number }
  | { readonly kind: "λ" | "ν" | "α"; readonly label: string; readonly body: Term }
  | { readonly kind: "swap"; readonly one: number; readonly other: number; readonly body: Term }
  | { readonly kind: "tuple"; readonly parts: readonly Term[] }
  | { readonly kind: "data"; readonly tag: Constructor; readonly body: Term }
  /** The body of an abstraction at a name that is fresh for it. No script can write this. */
  | { readonly kind: "open"; readonly abstraction: number; readonly name: number }
  | Elimination;

/** A term that must first evaluate its `subject`, and is neutral if that is. */
export type Elimination = { readonly subject: Term } & (
  | { readonly kind: "apply" | "equal"; readonly others: readonly [Term] }
  | { readonly kind: "if"; readonly others: readonly [Term, Term] }
  | { readonly kind: "lrec" | "nrec"; readonly others: readonly Term[] }
  | { readonly kind: "project"; readonly index: number }
  /** The body binds the name, and then the variable. */
  | { readonly kind: "unbind"; readonly labels: readonly [string, string]; readonly body: Term }
);

export function local(index: number): Term {
  return { kind: "local", index };
}

export function apply(subject: Term, arg: Term): Term {
  return { kind: "apply", subject, others: [arg] };
}

/** A name or a variable of a normal form. It is equal only to itself. */
export interface Identifier {
  readonly label: string;
  occurs: boolean;
}

/** A normal form: Figure 6 and (53). No `ν` in it is vacuous, and `S (… (Z ()))` is a numeral. A trace holds other terms in this form too. */
export interface Normal {
  readonly kind:
    | Constructor
    | Elimination["kind"]
    | "identifier"
    | "True"
    | "False"
    | "Anon"
    | "numeral"
    | "λ"
    | "ν"
    | "α"
    | "swap"
    | "tuple";
  /** In the order they are written. */
  readonly parts: readonly Normal[];
  /** What it binds in its last part. */
  readonly binders: readonly Identifier[];
  /** The identifier itself, the value of a numeral, or the index of a projection. */
  readonly detail: Identifier | number | undefined;
}
