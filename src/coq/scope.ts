// The identifiers of one exported statement.
import { occursFree, type Atom, type Term } from "../kernel/index.ts";
import { coqIdentifier } from "./identifiers.ts";

type Sort = Atom["kind"] | "other";

/** The identifiers of a whole file: its theorems, and the atoms that binders use, which all statements share. */
export type Globals = Map<string, Sort>;

export class Scope {
  readonly #globals: Globals;
  readonly #locals = new Map<string, Sort>();
  readonly #identifiers = new Map<Atom, string>();
  readonly #owners = new Map<string, Atom | undefined>();

  constructor(globals: Globals) {
    this.#globals = globals;
  }

  /** It may hide a global, so the free atoms are declared before any term is written. */
  declareFree(atom: Atom): string {
    const identifier = coqIdentifier(atom.label, (taken) => this.#locals.has(taken));
    this.#locals.set(identifier, atom.kind);
    this.#identifiers.set(atom, identifier);
    this.#owners.set(identifier, atom);
    return identifier;
  }

  /** For a type variable or a definition. */
  declare(label: string): string {
    const identifier = coqIdentifier(
      label,
      (taken) => this.#locals.has(taken) || (this.#globals.get(taken) ?? "other") !== "other",
    );
    this.#locals.set(identifier, "other");
    return identifier;
  }

  identifierOf(atom: Atom): string {
    return this.#identifiers.get(atom) as string;
  }

  /** Writes the body of a binder. That shares its identifier with others, unless it would capture one of them. */
  binding<T>(binder: Atom, body: Term, write: () => T): [identifier: string, body: T] {
    const sortOf = (taken: string): Sort | undefined => this.#locals.get(taken) ?? this.#globals.get(taken);
    const identifier = coqIdentifier(binder.label, (taken) => {
      const owner = this.#owners.get(taken);
      const captures = owner !== undefined && owner !== binder && occursFree(owner, body);
      return captures || (sortOf(taken) ?? binder.kind) !== binder.kind;
    });
    if (sortOf(identifier) === undefined) this.#globals.set(identifier, binder.kind);
    const [outerOwner, outerIdentifier] = [this.#owners.get(identifier), this.#identifiers.get(binder)];
    this.#owners.set(identifier, binder);
    this.#identifiers.set(binder, identifier);
    const written = write();
    this.#owners.set(identifier, outerOwner);
    if (outerIdentifier !== undefined) this.#identifiers.set(binder, outerIdentifier);
    return [identifier, written];
  }
}
