// Whether two statements are one, up to the choice of their atoms and type variables. A correspondence is guessed by
// reading them side by side, and then confirmed with the kernel's comparisons, so a wrong guess can only refuse.
import { atomSet, hypothesesOf, isAtom, isCompound, isInstance, isRelational } from "../kernel/index.ts";
import { leftNames, partAt, partCount, rightNames, Span, typeSubstitution } from "../kernel/index.ts";
import type { Atom, AtomSet, Entry, Hypothesis, Judgement, Name, Term } from "../kernel/index.ts";
import type { Type, TypeVariable } from "../kernel/index.ts";

type Atoms = Map<Atom, Atom>;

class Guess {
  readonly types = new Map<TypeVariable, TypeVariable>();
  /** Each has the variables too. They are one map unless there is a span. */
  readonly left: Atoms = new Map();
  readonly right: Atoms;
  readonly #stated: Judgement;
  /** Types share their parts, so that one may be far larger than its text. */
  readonly #seen = new Set<Type>();

  constructor(stated: Judgement, proved: Judgement) {
    this.#stated = stated;
    this.right = isRelational(stated) ? new Map<Atom, Atom>() : this.left;
    this.#sides(stated, proved, this.right);
    hypothesesOf(stated).forEach((hypothesis, index) => {
      const other = hypothesesOf(proved)[index];
      if (other !== undefined) this.#sides(hypothesis, other, this.left);
    });
    this.#rest(stated.variables, proved.variables);
    if (isRelational(stated) && isRelational(proved)) this.#spans(stated.span, proved.span);
    else this.#rest(leftNames(stated), leftNames(proved));
  }

  #sides(one: Judgement | Hypothesis, other: Judgement | Hypothesis, onRight: Atoms): void {
    this.#terms(one.left, other.left, this.left);
    this.#terms(one.right, other.right, onRight);
  }

  #terms(one: Term, other: Term, atoms: Atoms): void {
    if (one.kind !== other.kind) return;
    if (isAtom(one)) this.#atoms(one, other as Atom, atoms);
    else if (isCompound(one)) {
      for (let position = 0; position < partCount(one); position++)
        this.#terms(partAt(one, position), partAt(other as typeof one, position), atoms);
    } else if (one.kind === "constant") this.#types(one.type, other.type);
    else {
      this.#types(one.binder.type, (other as typeof one).binder.type);
      this.#terms(one.body, (other as typeof one).body, atoms);
    }
  }

  #atoms(one: Atom, other: Atom, atoms: Atoms): void {
    if (atoms.has(one)) return;
    if (one.kind === "name") atoms.set(one, other);
    else if (this.#stated.variables.has(one)) {
      for (const side of [this.left, this.right]) side.set(one, other);
      this.#types(one.type, other.type);
    }
  }

  #types(one: Type, other: Type): void {
    if (!one.generic || this.#seen.has(one)) return;
    this.#seen.add(one);
    if (one.kind === "variable" && other.kind === "variable") this.types.set(one, other);
    else if (one.kind === other.kind)
      one.parts.forEach((part, position) => this.#types(part, other.parts[position] as Type));
  }

  /** Atoms that no term mentions go together in their order, by type where they can. */
  #rest(stated: AtomSet, proved: AtomSet): void {
    const taken = new Set(this.left.values());
    const spare = proved.toArray().filter((atom) => !taken.has(atom));
    for (const atom of stated.toArray().filter((each) => !this.left.has(each))) {
      const fitting = atom.generic ? 0 : spare.findIndex(({ type }) => type === atom.type);
      for (const other of spare.splice(Math.max(0, fitting), 1)) this.#atoms(atom, other, this.left);
    }
  }

  #spans(stated: Span, proved: Span): void {
    const spare = new Set(proved.entries());
    const settle = (entry: Entry, fits: (other: Entry) => boolean): void => {
      const other = [...spare].find(fits);
      if (other === undefined) return;
      spare.delete(other);
      if (entry.left && other.left) this.#atoms(entry.left, other.left, this.left);
      if (entry.right && other.right) this.#atoms(entry.right, other.right, this.right);
    };
    const unmentioned = stated.entries().filter((entry) => {
      const [left, right] = [
        entry.left && this.left.get(entry.left),
        entry.right && this.right.get(entry.right),
      ];
      if (left === undefined && right === undefined) return true;
      settle(entry, (other) => (left === undefined ? other.right === right : other.left === left));
      return false;
    });
    for (const entry of unmentioned)
      settle(entry, (other) => !entry.left === !other.left && !entry.right === !other.right);
  }
}

/** The part of `atoms` that takes `from` one to one onto `to`, if it does. */
function bijection(atoms: Atoms, from: AtomSet, to: AtomSet): Atoms | undefined {
  const part: Atoms = new Map(from.toArray().map((atom) => [atom, atoms.get(atom) ?? atom]));
  return from.size === to.size && atomSet(part.values()).equals(to) ? part : undefined;
}

function renamed(span: Span, onLeft: Atoms, onRight: Atoms): Span {
  const image = (name: Name | undefined, atoms: Atoms): Name | undefined => name && (atoms.get(name) as Name);
  return Span.of(
    span.entries().map(({ left, right }) => ({ left: image(left, onLeft), right: image(right, onRight) })),
  );
}

/** The part of `atoms` that a term needs. The kernel's work on a comparison grows with the map that it is given. */
function neededBy({ names, variables }: Term, atoms: Atoms): Atoms {
  return new Map([...names.toArray(), ...variables.toArray()].map((atom) => [atom, atoms.get(atom) ?? atom]));
}

/** Whether each of `these` has a partner among `those`. It is usually in the same place. */
function allFound<T>(these: readonly T[], those: readonly T[], fit: (one: T, other: T) => boolean): boolean {
  return these.every((one, index) =>
    [those.slice(index, index + 1), those].some((some) => some.some((other) => fit(one, other))),
  );
}

export function sameStatement(stated: Judgement, proved: Judgement): boolean {
  if (stated.relation !== proved.relation || "logic" in stated !== "logic" in proved) return false;
  const guess = new Guess(stated, proved);
  const variables = bijection(guess.left, stated.variables, proved.variables);
  const namesOnLeft = bijection(guess.left, leftNames(stated), leftNames(proved));
  const namesOnRight = bijection(guess.right, rightNames(stated), rightNames(proved));
  if (variables === undefined || namesOnLeft === undefined || namesOnRight === undefined) return false;
  if (new Set(guess.types.values()).size < guess.types.size) return false;
  const retype = typeSubstitution(guess.types);
  if ([...variables].some(([from, to]) => retype(from.type) !== to.type)) return false;
  const [onLeft, onRight] = [
    new Map([...variables, ...namesOnLeft]),
    new Map([...variables, ...namesOnRight]),
  ];
  const sameSides = (one: Judgement | Hypothesis, other: Judgement | Hypothesis, second: Atoms): boolean =>
    one.relation === other.relation &&
    isInstance(other.left, one.left, neededBy(one.left, onLeft), retype) &&
    isInstance(other.right, one.right, neededBy(one.right, second), retype);
  const [assumed, needed] = [hypothesesOf(stated), hypothesesOf(proved)];
  return (
    sameSides(stated, proved, onRight) &&
    allFound(assumed, needed, (one, other) => sameSides(one, other, onLeft)) &&
    allFound(needed, assumed, (other, one) => sameSides(one, other, onLeft)) &&
    (!isRelational(stated) || renamed(stated.span, onLeft, onRight).equals((proved as typeof stated).span)) &&
    (stated.relation !== "predicated" ||
      renamed(stated.symmetry, onLeft, onLeft).equals((proved as typeof stated).symmetry))
  );
}
