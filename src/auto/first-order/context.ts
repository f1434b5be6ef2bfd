// Turns a clash into a context: the calls that lead to it, with each leak replayed for the argument it provides.
import {
  ALLOCATION,
  app,
  BOOL,
  FALSE,
  lam,
  LIMITS,
  NAME,
  spend,
  test,
  TRUE,
  variable,
} from "../../kernel/index.ts";
import type { Term, Type, Variable } from "../../kernel/index.ts";
import { letVariable, newName } from "../../derive/atoms.ts";
import { knownPair, valuesOn, type Clash, type Link, type Path } from "./trail.ts";

/** A value that the context holds. */
interface Held {
  /** Either a term that stands for it, or the call that gives it. */
  readonly source: Term | { readonly kind: "call"; readonly fn: Held; readonly arg: Held };
  readonly type: Type;
  /** The results of calling it, by argument, and the names leaked from it, so that no call is made twice. */
  readonly calls: Map<Held, Held>;
  readonly leaks: Map<Link, Held>;
  uses: number;
}

/** A `let` takes two levels. Past this many, a value that is used once is written where it is used. */
const MOST_LETS = LIMITS.depth / 10;

function anyValue(type: Type): Term {
  if (type.kind === "arrow") return lam(variable("x", type.from), anyValue(type.to));
  return type === BOOL ? TRUE : newName();
}

function last(chain: readonly Held[]): Held {
  return chain.at(-1) as Held;
}

class Program {
  readonly #types: readonly Type[];
  /** The calls and the fresh names, each after those it uses. */
  readonly #bindings: Held[] = [];
  readonly #constants = new Map<Link | Type | boolean, Held>();

  constructor(types: readonly Type[]) {
    this.#types = types;
  }

  hold(source: Held["source"], type: Type): Held {
    spend(4 * ALLOCATION);
    return { source, type, calls: new Map(), leaks: new Map(), uses: 0 };
  }

  /**
   * Makes the calls of `path` that follow those in `chain`, which holds the term under test and each result so
   * far, and gives the longer chain. With `again`, the first call is made even if it has been made before.
   */
  replay(chain: readonly Held[], path: Path, again: boolean = false): Held[] {
    const values = valuesOn(path);
    spend(this.#types.length);
    const results = [...chain];
    for (let position = chain.length - 1; position < this.#types.length; position++) {
      const fn = results[position] as Held;
      const value = values.get(position);
      const type = this.#types[position] as Type;
      const arg = typeof value === "object" ? this.name(results, value) : this.#constant(value, type);
      const known = again && position === chain.length - 1 ? undefined : fn.calls.get(arg);
      results.push(known ?? this.#call(fn, arg));
    }
    return results;
  }

  /** Gets hold of a public name. One that leaked comes from the result of the call in `chain` that made it. */
  name(chain: readonly Held[], pair: Link): Held {
    const { level, given } = pair;
    const cache = level === undefined ? this.#constants : (chain[level.calls] as Held).leaks;
    const known = cache.get(pair);
    if (known !== undefined) return known;
    const held =
      level === undefined
        ? this.hold(given ?? newName(), NAME)
        : last(this.replay(chain.slice(0, level.calls + 1), pair.leak));
    if (level === undefined && given === undefined) this.#bindings.push(held);
    cache.set(pair, held);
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
      held.source.kind === "call" && held.type === NAME && !results.includes(held);
    const namesLeaks = this.#bindings.filter(isLeak).length <= MOST_LETS;
    for (const held of this.#bindings) {
      const { source, type } = held;
      const term = source.kind === "call" ? app(termOf(source.fn), termOf(source.arg)) : source;
      if (held.uses > 1 || (namesLeaks && isLeak(held))) {
        const x = letVariable(label(type === NAME ? "x" : "g"), type);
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

  #call(fn: Held, arg: Held): Held {
    const result = this.hold({ kind: "call", fn, arg }, fn.type.kind === "arrow" ? fn.type.to : fn.type);
    fn.uses++;
    arg.uses++;
    fn.calls.set(arg, result);
    this.#bindings.push(result);
    return result;
  }
}

/** The context for a clash at the identity span. It takes a term of `type`, and avoids the labels in `taken`. */
export function contextFor(
  clash: Clash,
  type: Type,
  parameters: readonly Type[],
  taken: ReadonlySet<string>,
): Term {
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
    const later = Math.max(names.left.level?.calls ?? 0, names.right.level?.calls ?? 0);
    const repeated = (): Held => last(program.replay(chain.slice(0, later), clash.path, true));
    results.push(known === undefined ? repeated() : program.name(chain, known));
  }
  return lam(subject, program.write(results, taken));
}
