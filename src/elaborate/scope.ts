// What a term may mention, and what is said when it mentions something else.
import { arityOf } from "../derive/atoms.ts";
import type { Abbreviation } from "../derive/written-types.ts";
import type { Atom, Name, Term, Type, Variable } from "../kernel/index.ts";
import { foreignWord } from "../syntax/habits.ts";
import { count, didYouMean, fail, failToImport, type Range, type Word } from "../syntax/problem.ts";
import { foreignStateWord } from "../syntax/state-habits.ts";
import type { BinderTree, PatternTree, TermTree } from "../syntax/tree.ts";

/** The definitions and abbreviations in scope. */
export interface Definitions {
  /** Whether terms are those of `calculus state`. */
  readonly hasState?: boolean;
  /** The body of the definition that `word` names, or the declared name. It throws a `Problem` if that definition is faulty. */
  find(word: Word): Term | undefined;
  names(): Iterable<string>;
  /** The name that `names {…}` declared as `word`. With `meant`, only if it is that one. */
  readonly declaredName?: (word: Word, meant?: Name) => Name | undefined;
  readonly types?: { find(word: Word): Abbreviation | undefined; names(): Iterable<string> };
  /** The module of the library that declares a name, for advice. */
  readonly moduleDeclaring?: ((keyword: "def" | "type", name: string) => string | undefined) | undefined;
  /** Told of what is allowed, and is probably a slip. */
  readonly warn?: (message: string, at: Range, ...notes: readonly string[]) => void;
  /** Told of each subterm and binder, for editors. */
  readonly observe?: ((at: Range, term: Term) => void) | undefined;
}

export const NO_DEFINITIONS: Definitions = { find: () => undefined, names: () => [] };

/** The same definitions, for a text that `STATE_LEXER` reads. */
export function withState(definitions: Definitions): Definitions {
  return { ...definitions, hasState: true };
}

/** A term to be read, and the atoms it may mention. */
export interface Scoped {
  readonly tree: TermTree;
  readonly atoms: ReadonlyMap<string, Atom>;
  /** Notes for an identifier that is not among them. */
  readonly explainUnknown?: (text: string) => string[];
  /** Whether it can have no context, as in a definition. */
  readonly isClosed?: boolean;
  /** Whether its context is still to be made, so that it may mention any declared name. */
  readonly takesNames?: boolean;
}

/** Terms that must have one type, under the binders of a `∀`. */
export interface Comparison {
  readonly sides: readonly Scoped[];
  readonly binders?: readonly BinderTree[];
  readonly expected?: Type | undefined;
}

/** What is read together, so that a type is inferred from all of it. */
export interface Statement {
  readonly comparisons: readonly Comparison[];
  /** Where the types of the atoms were declared. */
  readonly places?: ReadonlyMap<Atom, Range>;
  /** Whether a type that nothing decides is an error, as it is under `≉`. */
  readonly isConcrete?: boolean;
  /** With state: whether a type that nothing decides becomes a variable even where the type of the sides does not show it. */
  readonly isSchematic?: boolean;
}

/** The identifiers that are bound at some point of a term. */
export class Locals<T> {
  readonly #values = new Map<string, T>();
  readonly #shadowed: (readonly [string, T | undefined])[] = [];

  get depth(): number {
    return this.#shadowed.length;
  }

  get(text: string): T | undefined {
    return this.#values.get(text);
  }

  names(): Iterable<string> {
    return this.#values.keys();
  }

  bind(text: string, value: T): void {
    this.#shadowed.push([text, this.#values.get(text)]);
    this.#values.set(text, value);
  }

  /** Undoes every `bind` since the depth was `depth`. */
  leave(depth: number): void {
    while (this.#shadowed.length > depth) {
      const [text, outer] = this.#shadowed.pop() as readonly [string, T | undefined];
      if (outer === undefined) this.#values.delete(text);
      else this.#values.set(text, outer);
    }
  }
}

export function unknownIdentifier(
  word: Word,
  bound: Iterable<string>,
  scoped: Scoped,
  definitions: Definitions,
): never {
  const { text } = word;
  const special = scoped.explainUnknown?.(text) ?? [];
  const locals = [...bound];
  // `let rec f x = M in N` defines `rec`.
  const foreign =
    definitions.hasState === true
      ? foreignStateWord(text, locals)
      : foreignWord(locals.includes("rec") ? "rec" : text);
  const module =
    special.length === 0 && text.length > 1 ? definitions.moduleDeclaring?.("def", text) : undefined;
  if (module !== undefined)
    failToImport("unknown-identifier", `\`${text}\` is not in scope`, word, module, ...foreign);
  const near = didYouMean(text, [
    ...locals,
    ...scoped.atoms.keys(),
    ...definitions.names(),
    "true",
    "false",
    "new",
  ]);
  const advice = scoped.isClosed
    ? "Bind it with `λ`, `ν` or `let`, or define it earlier with `def`."
    : `Bind it, define it earlier with \`def\`, or list it before \`⊢\`: \`{${text}}\` for a name, \`${text} : type\` for a variable, \`${text}[] : type\` for any term.`;
  // A single letter that differs by its case may well be another identifier.
  const isExplained = special.length + foreign.length > 0 || (near.length > 0 && text.length > 1);
  const notes = [...special, ...foreign, ...near, ...(isExplained ? [] : [advice])];
  return fail("unknown-identifier", `\`${text}\` is not in scope`, word, ...notes);
}

/** Inside a proof, the context is fixed. `body` is what `word` was declared as. */
export function ensureNamesListed(word: Word, body: Term, { atoms, takesNames }: Scoped): void {
  if (takesNames === true || body.names.size === 0) return;
  const listed = new Set(atoms.values());
  const missing = body.names.toArray().find((n) => !listed.has(n));
  if (missing === undefined) return;
  const through = missing === body ? "" : `, which \`${word.text}\` mentions,`;
  fail(
    "unknown-identifier",
    `the declared name \`${missing.label}\`${through} is not among the names of this goal`,
    word,
    `A theorem has the declared names that its statement uses. List this one too: \`{${missing.label}}\` before \`⊢\`, or \`^${missing.label}\` in a span.`,
  );
}

/** `atom`, if it is a metavariable that takes so many arguments. */
export function metavariableAt(
  head: Word,
  atom: Atom | undefined,
  given: number,
  at: Range,
  { hasState }: Definitions,
): Variable {
  const arity = atom && arityOf(atom);
  if (arity === undefined) {
    const advice = `Declare one before \`⊢\`, as in \`${head.text}[ν] : o\`, or leave out the brackets.`;
    const list =
      hasState === true ? [`To give it a list, put a space before the \`[\`: \`${head.text} […]\`.`] : [];
    return fail("not-a-metavariable", `\`${head.text}\` is not a metavariable`, head, ...list, advice);
  }
  if (given === arity) return atom as Variable;
  const form = `${head.text}[${Array.from({ length: arity }, () => "…").join(", ")}]`;
  return fail(
    "metavariable-arity",
    `\`${head.text}\` takes ${count(arity, "argument")}`,
    at,
    `Write \`${form}\`.`,
  );
}

export function ensureLinear(pattern: PatternTree, seen: Set<string> = new Set()): void {
  if (pattern.kind === "pair") for (const part of [pattern.left, pattern.right]) ensureLinear(part, seen);
  if (pattern.kind !== "identifier" || pattern.text === "_") return;
  if (seen.has(pattern.text)) {
    const advice = "Rename one of them, or write `_` for a part that is not used.";
    fail("listed-twice", `this pattern binds \`${pattern.text}\` twice`, pattern, advice);
  }
  seen.add(pattern.text);
}
