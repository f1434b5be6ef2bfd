// `εx:A. e` has a result only if there is an object of type `A`. That is provability in minimal logic.
import { spend } from "../../kernel/index.ts";
import { subtypes } from "../shared/types.ts";
import { constantsOf, sameType, spineOf, type Type } from "./types.ts";

/** The types of the parameters in scope, each once, and what can be built from them and the signature. */
export class Supply {
  readonly #types: readonly Type[];
  readonly #extensions = new Map<Type, Supply>();
  readonly #verdicts = new Map<Type, boolean>();

  constructor(types: readonly Type[] = []) {
    this.#types = types;
  }

  hasParameter(type: Type): boolean {
    return this.#types.some((known) => sameType(known, type));
  }

  with(type: Type): Supply {
    let extension = this.#extensions.get(type);
    if (extension === undefined) {
      spend(256 + 8 * this.#types.length);
      extension = this.hasParameter(type) ? this : new Supply([...this.#types, type]);
      this.#extensions.set(type, extension);
    }
    return extension;
  }

  hasObject(type: Type): boolean {
    let verdict = this.#verdicts.get(type);
    if (verdict === undefined) {
      const [supply, goal] = this.#inside(type);
      verdict = supply === this ? this.#reaches(goal) : supply.hasObject(goal);
      this.#verdicts.set(type, verdict);
    }
    return verdict;
  }

  /** False only if no object of this type can hold a parameter of that type. */
  mayMention(type: Type, parameter: Type): boolean {
    const reached = subtypes(type, (part) =>
      part.former === "→"
        ? part.parts
        : [
            ...constantsOf(part).map((each) => each.type),
            ...this.#types.filter((each) => spineOf(each).to === part),
          ],
    );
    return reached.includes(spineOf(parameter).to);
  }

  /** What is left to build under the `λ`s of an object of this type. */
  #inside(type: Type): [Supply, Type] {
    const { from, to } = spineOf(type);
    return [from.reduce<Supply>((supply, argument) => supply.with(argument), this), to];
  }

  /** A least fixed point over the type constants. An argument that brings new parameters is a smaller problem. */
  #reaches(goal: Type): boolean {
    const [wanted, built] = [new Set([goal]), new Set<Type>()];
    const canBuild = (argument: Type): boolean => {
      spend(16);
      const [supply, base] = this.#inside(argument);
      if (supply !== this) return supply.hasObject(base);
      wanted.add(base);
      return built.has(base);
    };
    for (let before = -1; before < built.size && !built.has(goal);) {
      before = built.size;
      for (const base of wanted) {
        const heads = [...constantsOf(base).map(({ type }) => type), ...this.#types].map(spineOf);
        const simplestFirst = heads
          .filter(({ to }) => to === base)
          .sort((x, y) => x.from.length - y.from.length);
        spend(16 * heads.length);
        if (!built.has(base) && simplestFirst.some(({ from }) => from.every(canBuild))) built.add(base);
      }
    }
    return built.has(goal);
  }
}
