import type { Extension } from "../kernel/index.ts";
import { didYouMean, fail, type Problem, type Word } from "../syntax/problem.ts";
import type { Namespace, Scope, Settings } from "./calculus.ts";
import { Environment, placeOf } from "./environment.ts";
import type { Binding, Use } from "./module.ts";

/** The code of a problem that is only the echo of an earlier one. */
export const BLOCKED = "blocked";

/** The scope of one declaration. It notes what the declaration looks up, declares and reports. */
export class RecordingScope implements Scope {
  readonly settings: Settings;
  readonly extensions: readonly Extension[];
  readonly uses: Use[] = [];
  readonly bindings: Binding[] = [];
  readonly problems: Problem[] = [];
  readonly #environment: Environment;

  constructor(environment: Environment, extensions: readonly Extension[], settings: Settings) {
    this.#environment = environment;
    this.extensions = extensions;
    this.settings = settings;
  }

  find<T>({ noun }: Namespace<T>, word: Word): T | undefined {
    const own = this.#own(noun, word.text);
    if (own !== undefined) return own.value as T;
    const entry = this.#environment.entry(noun, word.text);
    this.uses.push({ space: noun, word, binding: entry?.rival === undefined ? entry?.binding : undefined });
    if (entry === undefined) return undefined;
    if (entry.rival !== undefined) {
      const places = `It is declared at ${placeOf(entry)} and at ${placeOf(entry.rival)}.`;
      fail(
        "ambiguous",
        `two imports declare the ${noun} \`${word.text}\``,
        word,
        places,
        "Rename one of them.",
      );
    }
    if (entry.binding.value === undefined) {
      fail(
        BLOCKED,
        `the ${noun} \`${word.text}\` has an error of its own`,
        word,
        `Mend it first, in ${entry.source.file}.`,
      );
    }
    return entry.binding.value as T;
  }

  get<T>(space: Namespace<T>, word: Word): T {
    const value = this.find(space, word);
    if (value !== undefined) return value;
    const near = didYouMean(word.text, this.names(space));
    const advice = near.length > 0 ? near : ["Declare it earlier in the file, or import the file that does."];
    return fail(
      `unknown-${space.noun.replaceAll(" ", "-")}`,
      `there is no ${space.noun} \`${word.text}\``,
      word,
      ...advice,
    );
  }

  peek<T>({ noun }: Namespace<T>, name: string): T | undefined {
    const entry = this.#environment.entry(noun, name);
    return (this.#own(noun, name) ?? (entry?.rival === undefined ? entry?.binding : undefined))?.value as
      T | undefined;
  }

  names({ noun }: Namespace<unknown>): string[] {
    const own = this.bindings.filter(({ space }) => space === noun).map(({ word }) => word.text);
    return this.#environment.names(noun).concat(own);
  }

  define<T>({ noun }: Namespace<T>, word: Word, value: T, summary: () => string): void {
    this.bindings.push({ space: noun, word, value, summary });
  }

  report(problem: Problem): void {
    this.problems.push(problem);
  }

  #own(noun: string, name: string): Binding | undefined {
    return this.bindings.find(({ space, word }) => space === noun && word.text === name);
  }
}

/** A scope with nothing declared, for a term or a judgement that stands alone. */
export function emptyScope(settings: Settings = {}, extensions: readonly Extension[] = []): Scope {
  return new RecordingScope(new Environment(), extensions, settings);
}
