import { appearance } from "../../certificate/appearance.ts";
import type { Namespace, Scope } from "../../script/calculus.ts";
import { fail, type Word } from "../../syntax/problem.ts";

function forwarding(scope: Scope): Scope {
  return {
    settings: scope.settings,
    extensions: scope.extensions,
    find: (space, word) => scope.find(space, word),
    get: (space, word) => scope.get(space, word),
    peek: (space, name) => scope.peek(space, name),
    names: (space) => scope.names(space),
    define: (space, word, value, summary) => scope.define(space, word, value, summary),
    report: (problem) => scope.report(problem),
  };
}

/** Whether a label would hide something that is declared. */
export function declaredIn(
  scope: Scope,
  ...spaces: readonly Namespace<unknown>[]
): (name: string) => boolean {
  return (name) => spaces.some((space) => scope.peek(space, name) !== undefined);
}

/** Refuses to declare a word that could be read as a built-in one, since a claim with it would mislead. */
export function refuseLookAlike(word: Word, isBuiltIn: (text: string) => boolean): void {
  const look = appearance(word.text);
  if (look === word.text || !isBuiltIn(look)) return;
  const advice = "It has a letter of another alphabet or style. Choose a name that looks different.";
  fail("look-alike", `\`${word.text}\` only looks like the built-in \`${look}\``, word, advice);
}

/** For reading text again, or text that is not in the script: editors hear of no use of a name. */
export function unrecorded(scope: Scope): Scope {
  return {
    ...forwarding(scope),
    find: (space, { text }) => scope.peek(space, text),
    get: (space, word) =>
      scope.peek(space, word.text) ?? fail("unknown-identifier", `\`${word.text}\` is not in scope`, word),
  };
}

/**
 * Runs a declaration of several names that may mention each other. They all come into scope, or, if it throws,
 * they are all marked as faulty, so that nothing can use half a declaration.
 */
export function declaringAll(
  names: readonly (readonly [Namespace<unknown>, Word])[],
  outer: Scope,
  declare: (scope: Scope) => void,
): void {
  const own = new Map<
    string,
    { space: Namespace<unknown>; word: Word; value: unknown; summary: () => string }
  >();
  const key = ({ noun }: Namespace<unknown>, name: string): string => `${noun} ${name}`;
  const mine = <T>(space: Namespace<T>, name: string): T | undefined =>
    own.get(key(space, name))?.value as T | undefined;
  try {
    declare({
      ...forwarding(outer),
      find: (space, word) => mine(space, word.text) ?? outer.find(space, word),
      get: (space, word) => mine(space, word.text) ?? outer.get(space, word),
      peek: (space, name) => mine(space, name) ?? outer.peek(space, name),
      names: (space) => [
        ...outer.names(space),
        ...names.flatMap(([of, { text }]) => (of === space ? [text] : [])),
      ],
      define(space, word, value, summary) {
        if (own.has(key(space, word.text)))
          fail(
            "duplicate-name",
            `the ${space.noun} \`${word.text}\` is declared twice`,
            word,
            "Rename one of them.",
          );
        own.set(key(space, word.text), { space, word, value, summary });
      },
    });
  } catch (error) {
    const distinct = new Map(names.map((entry) => [key(entry[0], entry[1].text), entry]));
    for (const [space, word] of distinct.values()) outer.define(space, word, undefined, () => "");
    throw error;
  }
  for (const { space, word, value, summary } of own.values()) outer.define(space, word, value, summary);
}
