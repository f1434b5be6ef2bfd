// Turns a clash into a context: the calls that lead to it, with each leak replayed for the argument it provides.
import {
  ALLOCATION,
  app,
  BOOL,
  FALSE,
  lam,
  LIMITS,
  NAME,
  pair,
  projection,
  spend,
} from "../../kernel/index.ts";
import { test, TRUE, UNIT_VALUE, variable } from "../../kernel/index.ts";
import type { Term, Type, Variable } from "../../kernel/index.ts";
import { letVariable, newName } from "../../derive/atoms.ts";
import type { Parameters } from "./parameters.ts";
import { knownPair, valuesOn, type Choices, type Clash, type Level, type Link, type Path } from "./trail.ts";

/** How a value comes from others: by a call, as a part of a pair, or as their pair. */
type Operation =
  | { readonly kind: "call" | "tuple"; readonly first: Held; readonly second: Held }
  | { readonly kind: "part"; readonly first: Held; readonly second: "fst" | "snd" };

/** A value that the context holds. */
interface Held {
  /** Either a term that stands for it, or the operation that gives it. */
  readonly source: Term | Operation;
  readonly type: Type;
  /** What operations on it gave, by their second operand, and the names leaked from it, so that none is done twice. */
  readonly results: Map<Operation["second"], Held>;
  readonly leaks: Map<Link, Held>;
  uses: number;
}

/** A `let` takes two levels. Past this many, a value that is used once is written where it is used. */
const MOST_LETS = LIMITS.depth / 10;

function anyValue(type: Type): Term {
  if (type.kind === "arrow") return lam(variable("x", type.from), anyValue(type.to));
  if (type.kind === "product") return pair(anyValue(type.left), anyValue(type.right));
  return type === BOOL ? TRUE : type === NAME ? newName() : UNIT_VALUE;
}

function written(source: Held["source"], termOf: (held: Held) => Term): Term {
  if ("type" in source) return source;
  if (source.kind === "part") return projection(source.second, termOf(source.first));
  return (source.kind === "call" ? app : pair)(termOf(source.first), termOf(source.second));
}

/** Where in a chain the call that made a level's names has its result. */
function placeOf(level: Level | undefined, chain: readonly Held[]): number {
  spend(chain.length);
  return level === undefined ? 0 : chain.findIndex(({ type }) => type === level.type);
}

function last(chain: readonly Held[]): Held {
  return chain.at(-1) as Held;
}

class Program {
  readonly #parameters: Parameters;
  /** The operations and the fresh names, each after those it uses. */
  readonly #bindings: Held[] = [];
  readonly #constants = new Map<Link | Type | boolean, Held>();

  constructor(parameters: Parameters) {
    this.#parameters = parameters;
  }

  hold(source: Held["source"], type: Type): Held {
    spend(4 * ALLOCATION);
    return { source, type, results: new Map(), leaks: new Map(), uses: 0 };
  }

  /**
   * Makes the calls and projections of `path` that follow those in `chain`, which holds the term under test and each result so
   * far, and gives the longer chain. With `again`, the first call is made even if it has been made before.
   */
  replay(chain: readonly Held[], path: Path, again: boolean = false): Held[] {
    const values = valuesOn(path);
    spend(values.size + chain.length);
    const results = [...chain];
    for (let first = last(chain); ; results.push(first)) {
      const { type } = first;
      if (type.kind === "arrow") {
        const second = this.#argument(results, this.#parameters.argumentOf(type), values);
        first = this.#perform(
          { kind: "call", first, second },
          type.to,
          again && results.length === chain.length,
        );
      } else if (type.kind === "product") {
        const [second, part] =
          values.get(type) === true ? (["fst", type.left] as const) : (["snd", type.right] as const);
        first = this.#perform({ kind: "part", first, second }, part);
      } else return results;
    }
  }

  #argument(chain: readonly Held[], x: Variable, values: Choices): Held {
    const value = values.get(x);
    if (typeof value === "object") return this.name(chain, value);
    const parts = this.#parameters.partsOf(x).map((part) => this.#argument(chain, part, values));
    const [first, second] = parts;
    return first && second
      ? this.#perform({ kind: "tuple", first, second }, x.type)
      : this.#constant(value, x.type);
  }

  /** Gets hold of a public name. One that leaked comes from the result of the call in `chain` that made it. */
  name(chain: readonly Held[], link: Link): Held {
    const { level, given } = link;
    const place = placeOf(level, chain);
    const cache = level === undefined ? this.#constants : (chain[place] as Held).leaks;
    const known = cache.get(link);
    if (known !== undefined) return known;
    const held =
      level === undefined
        ? this.hold(given ?? newName(), NAME)
        : last(this.replay(chain.slice(0, place + 1), link.leak));
    if (level === undefined && given === undefined) this.#bindings.push(held);
    cache.set(link, held);
    return held;
  }

  /** `let`s for the bindings, around the one result or a comparison of the two. */
  write(results: readonly Held[], taken: ReadonlySet<string>): Term {
    for (const result of results) result.uses++;
    const counts = new Map<string, number>();
    const label = (stem: string): string => {
      let count = (counts.get(stem) ?? 0) + 1;
      while (taken.has(`${stem}${count}`)) count++;
      counts.set(stem, count);
      return `${stem}${count}`;
    };
    const terms = new Map<Held, Term>();
    const termOf = (held: Held): Term => terms.get(held) ?? (held.source as Term);
    const lets: [Variable, Term][] = [];
    const isLeak = (held: Held): boolean =>
      !("type" in held.source) && held.type === NAME && !results.includes(held);
    const namesLeaks = this.#bindings.filter(isLeak).length <= MOST_LETS;
    for (const held of this.#bindings) {
      const { source, type } = held;
      const term = written(source, termOf);
      if (held.uses > 1 || (namesLeaks && isLeak(held))) {
        const x = letVariable(label(type === NAME ? "x" : type.kind === "product" ? "p" : "g"), type);
        lets.push([x, term]);
        terms.set(held, x);
      } else {
        terms.set(held, term);
      }
    }
    const [first, second] = results.map(termOf) as [Term, Term?];
    const observed = second === undefined ? first : test(first, second);
    return lets.reduceRight((body, [x, term]) => app(lam(x, body), term), observed);
  }

  /** A boolean, or anything at all for a parameter that does not matter. */
  #constant(value: boolean | undefined, type: Type): Held {
    const key = value ?? (type === BOOL || type);
    const held = this.#constants.get(key) ?? this.hold(value === false ? FALSE : anyValue(type), type);
    this.#constants.set(key, held);
    return held;
  }

  #perform(operation: Operation, type: Type, again: boolean = false): Held {
    const { first, second } = operation;
    const known = again ? undefined : first.results.get(second);
    if (known !== undefined) return known;
    const result = this.hold(operation, type);
    first.uses++;
    if (typeof second !== "string") second.uses++;
    first.results.set(second, result);
    this.#bindings.push(result);
    return result;
  }
}

/** The context for a clash at the identity span. It avoids the labels in `taken`. */
export function contextFor(clash: Clash, parameters: Parameters, taken: ReadonlySet<string>): Term {
  const { type } = parameters;
  let label = "h";
  while (taken.has(label)) label += "'";
  const subject = variable(label, type);
  const program = new Program(parameters);
  const chain = program.replay([program.hold(subject, type)], clash.path);
  const results = [last(chain)];
  if (clash.results !== undefined && typeof clash.results.left !== "boolean") {
    const names = clash.results;
    const known = knownPair(names);
    // Of two private names, the one made by the later call changes when that call is made again.
    const later = Math.max(placeOf(names.left.level, chain), placeOf(names.right.level, chain));
    const repeated = (): Held => last(program.replay(chain.slice(0, later), clash.path, true));
    results.push(known === undefined ? repeated() : program.name(chain, known));
  }
  return lam(subject, program.write(results, taken));
}
