// Claims about the results of a search: `e ⇓ _`, `e ⇓ v` and `e ⇓ {v1, v2}`.
import type { Evaluation } from "../../../script/calculus.ts";
import { anyToken, choose, listIn, type Parser } from "../../../syntax/combinators.ts";
import type { Range } from "../../../syntax/problem.ts";
import { abridged, hasRunOut, refuted, unknown } from "../claims.ts";

export interface Program<Code> {
  readonly code: Code;
  readonly at: Range;
}

export interface Expectation<E> {
  /** There is a result; these are among the results; these are all the results. */
  readonly kind: "some" | "among" | "exactly";
  readonly values: readonly E[];
}

/** What follows `⇓`. */
export function expectationOf<E>(value: Parser<E>): Parser<Expectation<E>> {
  return choose<Expectation<E>>(
    {
      '"_"': anyToken.map(() => ({ kind: "some", values: [] })),
      "{": listIn("{", value, "}").map((values) => ({ kind: "exactly", values })),
    },
    value.map((one) => ({ kind: "among", values: [one] })),
  );
}

/** A result, which stands for all its instances if it has variables. */
export interface Result {
  /** Results with the same key mean the same. Those with different keys still may. */
  readonly key: string;
  /** It cannot be the key: two imports may give one name to different things. */
  readonly text: string;
}

/** Whether every instance of one result is an instance of some others, or else some instances that are not. */
export type Coverage = "covered" | "undecided" | { readonly missing: string };

export interface Searcher<E, R extends Result> {
  /** It ends only if the search is exhausted. With `bare`, each result has the value of `anything`. */
  results(expression: E, bare: boolean): Iterable<R>;
  /** The bare result with no conditions. */
  anything(): R;
  /** False only if the two have no instance in common. */
  overlap(one: R, other: R): boolean;
  coverage(result: R, others: readonly R[]): Coverage;
}

class Results<R extends Result> {
  readonly all: R[] = [];
  readonly #keys = new Set<string>();

  /** Says whether it is new. */
  add(result: R): boolean {
    if (this.#keys.has(result.key)) return false;
    this.#keys.add(result.key);
    this.all.push(result);
    return true;
  }

  cover(result: R, searcher: Searcher<never, R>): Coverage {
    return this.#keys.has(result.key) ? "covered" : searcher.coverage(result, this.all);
  }

  describe(): string {
    if (this.all.length === 0) return "The search ended with no result.";
    const texts = this.all.slice(0, 50).map(({ text }) => abridged(text));
    return `The search ended with ${abridged(`{${texts.join(", ")}${this.all.length > 50 ? ", …" : ""}}`)}.`;
  }
}

function undecided(result: Result, at: Range): never {
  return unknown(
    `cannot tell whether the other side covers every instance of \`${abridged(result.text)}\``,
    at,
    "Write the results as `eval` prints them, or give the unknowns values.",
  );
}

/** Gives the name of the procedure that proved the claim. It throws if the claim is false or unknown. */
export function settleSearch<E extends Program<unknown>, R extends Result>(
  subject: E,
  { kind, values }: Expectation<E>,
  searcher: Searcher<E, R>,
  at: Range,
): string {
  const claimed = new Results<R>();
  if (kind === "some") claimed.add(searcher.anything());
  for (const value of values) {
    const results = [...searcher.results(value, false)];
    if (results.length === 0)
      refuted("this describes no result at all", value.at, "To claim that there is none, write `⇓ {}`.");
    for (const result of results) claimed.add(result);
  }

  const found = new Results<R>();
  let awaited = claimed.all;
  for (const result of searcher.results(subject, kind === "some")) {
    if (!found.add(result)) continue;
    if (kind !== "exactly") {
      awaited = awaited.filter(
        (wanted) =>
          wanted.key !== result.key &&
          !(searcher.overlap(wanted, result) && found.cover(wanted, searcher) === "covered"),
      );
      if (awaited.length === 0) return "search";
      continue;
    }
    const coverage = claimed.cover(result, searcher);
    if (coverage === "undecided") undecided(result, at);
    if (coverage !== "covered")
      refuted("there is a result that the claim leaves out", at, `It is ${abridged(coverage.missing)}`);
  }

  for (const wanted of awaited) {
    const coverage = found.cover(wanted, searcher);
    if (coverage === "undecided") undecided(wanted, at);
    if (coverage === "covered") continue;
    const missing = abridged(coverage.missing);
    if (kind !== "some") refuted(`\`${missing}\` is not a result`, at, found.describe());
    if (found.all.length === 0) refuted("there is no result", at, "To claim that, write `⇓ {}`.");
    refuted(`there is no result when \`${missing}\``, at, "To ask for some values only, bind them with `∃`.");
  }
  return "exhaustive search";
}

const LISTED = 100;

/** For `eval`: the first results, and whether they are all. Running out is an error only if there are none. */
export function listResults(results: Iterable<Result>, type: string): Evaluation {
  const found = new Results();
  let exhaustive = true;
  try {
    for (const result of results) {
      if (!found.add(result) || found.all.length <= LISTED) continue;
      exhaustive = false;
      break;
    }
  } catch (error) {
    if (!hasRunOut(error) || found.all.length === 0) throw error;
    exhaustive = false;
  }
  const answers = found.all.slice(0, LISTED).map(({ text }) => text);
  return { type, names: [], value: answers[0] ?? "", answers, exhaustive };
}
