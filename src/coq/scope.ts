// The identifiers of one exported statement or definition.
import { occursFree, type Atom, type Term, type TypeVariable } from "../kernel/index.ts";
import { coqIdentifier } from "./identifiers.ts";

export class Scope {
  /** The labels of the atoms that have been met. */
  readonly labels = new Set<string>();
  readonly #expected: ReadonlySet<string>;
  readonly #fixed: Set<string>;
  readonly #identifiers = new Map<Atom, string>();
  readonly #owners = new Map<string, Atom | undefined>();

  /**
   * Nothing may hide one of the `definitions`. An identifier that is made up is none of the `labels`, so that no atom
   * has another's.
   */
  constructor(definitions: Iterable<string> = [], labels: ReadonlySet<string> = new Set()) {
    this.#fixed = new Set(definitions);
    this.#expected = labels;
  }

  declareType({ label }: TypeVariable): string {
    const capitals = label.slice(1).replace(/[a-z]/g, (letter) => letter.toUpperCase());
    const identifier = coqIdentifier(
      capitals,
      (taken) => this.#fixed.has(taken) || this.#expected.has(taken),
    );
    this.#fixed.add(identifier);
    return identifier;
  }

  #choose({ label }: Atom, isNeeded: (owner: Atom) => boolean): string {
    this.labels.add(label);
    return coqIdentifier(label, (taken) => {
      const owner = this.#owners.get(taken);
      const isAnothers = taken !== label && this.#expected.has(taken);
      return this.#fixed.has(taken) || isAnothers || (owner !== undefined && isNeeded(owner));
    });
  }

  declareFree(atom: Atom): string {
    const identifier = this.#choose(atom, () => true);
    this.#identifiers.set(atom, identifier);
    this.#owners.set(identifier, atom);
    return identifier;
  }

  identifierOf(atom: Atom): string {
    return this.#identifiers.get(atom) as string;
  }

  /** Writes the body of a binder. That may hide another atom, unless it would capture it. */
  binding<T>(binder: Atom, body: Term, write: () => T): [identifier: string, body: T] {
    if (binder.label === "_" && !occursFree(binder, body)) return ["_", write()];
    const identifier = this.#choose(binder, (owner) => owner !== binder && occursFree(owner, body));
    const [outerOwner, outerIdentifier] = [this.#owners.get(identifier), this.#identifiers.get(binder)];
    this.#owners.set(identifier, binder);
    this.#identifiers.set(binder, identifier);
    const written = write();
    this.#owners.set(identifier, outerOwner);
    if (outerIdentifier !== undefined) this.#identifiers.set(binder, outerIdentifier);
    return [identifier, written];
  }
}
