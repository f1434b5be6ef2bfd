import { leftNames, occursFree, rightNames, spend } from "../kernel/index.ts";
import type { Atom, Context, Judgement, Lam, Nu } from "../kernel/index.ts";
import { stemOf } from "../derive/atoms.ts";

/** The identifiers that stand for atoms, on one side of a judgement. An atom keeps its label unless that clashes. */
export class Naming {
  readonly #labels = new Map<Atom, string>();
  readonly #visible = new Map<string, Atom>();
  readonly #binders: Atom[] = [];
  readonly #nextSuffix = new Map<string, number>();

  /** Variables are named first and without regard to the names, so both sides of a judgement agree on them. */
  constructor({ names, variables }: Context) {
    for (const atoms of [variables.toArray(), names.toArray()]) {
      const clashing: Atom[] = [];
      for (const atom of atoms) {
        if (this.#visible.has(atom.label)) clashing.push(atom);
        else this.#assign(atom, atom.label);
      }
      for (const atom of clashing) this.#assign(atom, this.#numbered(atom.label));
    }
  }

  static ofSides(judgement: Judgement): Readonly<Record<"left" | "right", Naming>> {
    const { variables } = judgement;
    const [onLeft, onRight] = [leftNames(judgement), rightNames(judgement)];
    const left = new Naming({ names: onLeft, variables });
    return { left, right: onLeft === onRight ? left : new Naming({ names: onRight, variables }) };
  }

  labelOf(atom: Atom): string {
    return this.#labels.get(atom) ?? atom.label;
  }

  /** Whether an atom has its own label, and no binder that has been entered binds it. */
  isListedAsItself(atom: Atom): boolean {
    return this.labelOf(atom) === atom.label && !this.#binders.includes(atom);
  }

  atomCalled(label: string): Atom | undefined {
    return this.#visible.get(label);
  }

  /** Every identifier in scope, with its atom. */
  get visible(): ReadonlyMap<string, Atom> {
    return this.#visible;
  }

  /** Names a binder's atom, shadowing only what the body does not use. Calling the result undoes this. */
  enter({ binder, body }: Pick<Lam | Nu, "binder" | "body">, mayShadow: boolean = true): () => void {
    const rival = this.#visible.get(binder.label);
    const captures = rival !== undefined && (!mayShadow || (rival !== binder && occursFree(rival, body)));
    const stem = stemOf(binder.label);
    const outerSuffix = this.#nextSuffix.get(stem);
    const label = captures ? this.#numbered(binder.label) : binder.label;
    const [outerLabel, outerAtom] = [this.#labels.get(binder), this.#visible.get(label)];
    this.#assign(binder, label);
    this.#binders.push(binder);
    return () => {
      this.#binders.pop();
      restore(this.#labels, binder, outerLabel);
      restore(this.#visible, label, outerAtom);
      restore(this.#nextSuffix, stem, outerSuffix);
    };
  }

  #assign(atom: Atom, label: string): void {
    this.#labels.set(atom, label);
    this.#visible.set(label, atom);
  }

  #numbered(label: string): string {
    const stem = stemOf(label);
    let suffix = this.#nextSuffix.get(stem) ?? 1;
    for (; this.#visible.has(`${stem}${suffix}`); suffix++) spend(1);
    this.#nextSuffix.set(stem, suffix + 1);
    return `${stem}${suffix}`;
  }
}

function restore<K, V>(map: Map<K, V>, key: K, value: V | undefined): void {
  if (value === undefined) map.delete(key);
  else map.set(key, value);
}
