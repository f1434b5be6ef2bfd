// What the identifiers of a term stand for while it is read, and the patterns that bind them.
import type { Namespace, Scope } from "../../script/calculus.ts";
import { fail, type Word } from "../../syntax/problem.ts";
import { ensureDistinct, SlottedLocals } from "../shared/bindings.ts";
import { expectType, instanceOf, unknownType, type Type } from "../shared/simple-types.ts";
import { labelOf, type ContextTree, type PatternTree, type TypeTree } from "../shared/typed-grammar.ts";
import { readType, unknownIdentifier, type Typed } from "../shared/typing.ts";
import { refuseProjection } from "./grammar.ts";
import { local, type Term } from "./terms.ts";
import type { Tree } from "./tree.ts";
import { abstraction, NAME, product, typeLanguage } from "./types.ts";

export const DEFINITIONS: Namespace<Typed<Term>> = { noun: "definition" };

/** A slot, or by (15) a component of one. */
interface Place {
  readonly level: number;
  readonly path: readonly number[];
}

/** In a clause of `rec f`, a subterm `y` is a "part": its slot holds `f y`, and `y` itself is gone. */
type Entry =
  | { readonly role: "name" | "variable"; readonly place: Place; readonly type: Type }
  | { readonly role: "part"; readonly place: Place; readonly type: Type; readonly recursor: Word }
  | { readonly role: "recursor"; readonly recursor: Word };

export type Wrapper = (body: Term) => Term;

const ITERATION =
  "`rec` only iterates: a clause sees the results `f y` for the parts `y`, and not the parts.";

/** The names and then the variables of the context are the outermost slots. */
export class Identifiers {
  readonly #scope: Scope;
  readonly #locals = new SlottedLocals<Entry>();
  readonly #language = typeLanguage();

  constructor(scope: Scope, { names, variables }: ContextTree) {
    this.#scope = scope;
    ensureDistinct([...names, ...variables.map(({ word }) => word)], "this context");
    for (const name of names) this.bindName(name);
    for (const { word, type } of variables)
      this.bind(word, { role: "variable", place: this.slot(), type: this.type(type) });
  }

  type(tree: TypeTree): Type {
    return readType(tree, this.#language);
  }

  /** Calling the result forgets all that was bound in between. */
  mark(): () => void {
    return this.#locals.mark();
  }

  slot(): Place {
    return { level: this.#locals.slot(), path: [] };
  }

  #termAt({ level, path }: Place): Term {
    const whole = local(this.#locals.indexOf(level));
    return path.reduce<Term>((subject, index) => ({ kind: "project", subject, index }), whole);
  }

  bind(word: Word, entry: Entry): void {
    refuseProjection(word);
    this.#locals.bind(word.text, entry);
  }

  bindName(word: Word): void {
    this.bind(word, { role: "name", place: this.slot(), type: NAME });
  }

  identifier(word: Word): Typed<Term> {
    const entry = this.#locals.get(word.text);
    if (entry?.role === "recursor")
      fail(
        "bad-recursion",
        `\`${word.text}\` may only be applied to a part of its argument`,
        word,
        ITERATION,
      );
    if (entry?.role === "part") {
      const message = `\`${word.text}\` may only occur as \`${entry.recursor.text} ${word.text}\``;
      fail(
        "bad-recursion",
        message,
        word,
        ITERATION,
        "To keep a part, rebuild it beside the result, in a pair.",
      );
    }
    if (entry !== undefined) return { term: this.#termAt(entry.place), type: entry.type };
    const { term: body, type } = this.#scope.find(DEFINITIONS, word) ?? this.#unknown(word);
    return { term: { kind: "defined", body }, type: instanceOf(type) };
  }

  #unknown(word: Word): never {
    const candidates = [...this.#locals.names(), ...this.#scope.names(DEFINITIONS)];
    const advice = `Bind it, or \`def\` it earlier. A claim lists what is free, as in \`{a, b}, x : Lam ⊢ …\`.`;
    return unknownIdentifier(word, [...candidates, "True", "False", "Anon", "lrec", "nrec"], advice);
  }

  /** The index of an atomic name, where no other term may stand. */
  name(word: Word): number {
    const entry = this.#locals.get(word.text);
    if (entry?.role === "name") return this.#locals.indexOf(entry.place.level);
    if (entry === undefined && this.#scope.find(DEFINITIONS, word) === undefined) this.#unknown(word);
    const advice = "Only an atomic name may stand here: one bound by `ν`, `α` or `⟨a⟩x`, or listed in `{…}`.";
    return fail("not-a-name", `\`${word.text}\` is not an atomic name`, word, advice);
  }

  /** `f y` in a clause of `rec f`. */
  recursiveCall(fn: Tree, arg: Tree): Typed<Term> | undefined {
    if (fn.kind !== "identifier" || arg.kind !== "identifier") return undefined;
    const [head, part] = [this.#locals.get(fn.text), this.#locals.get(arg.text)];
    const isCall = head?.role === "recursor" && part?.role === "part" && part.recursor === head.recursor;
    return isCall ? { term: this.#termAt(part.place), type: part.type } : undefined;
  }

  /** Binds a pattern to a place. What it must unbind on the way is added to `wrappers`, outermost first. */
  match(pattern: PatternTree, place: Place, type: Type, wrappers: Wrapper[], recursor?: Word): void {
    if (pattern.kind === "variable") {
      this.bind(
        pattern.word,
        recursor ? { role: "part", place, type, recursor } : { role: "variable", place, type },
      );
    } else if (pattern.kind === "typed") {
      expectType(this.type(pattern.type), type, pattern, "this pattern");
      this.match(pattern.body, place, type, wrappers);
    } else if (pattern.kind === "tuple") {
      const parts = pattern.parts.map((part) => [part, unknownType()] as const);
      expectType(product(parts.map(([, factor]) => factor)), type, pattern, "this pattern");
      for (const [index, [part, factor]] of parts.entries())
        this.match(part, { level: place.level, path: [...place.path, index] }, factor, wrappers, recursor);
    } else if (pattern.kind === "abstraction")
      this.unbind(pattern, this.#termAt(place), type, wrappers, recursor);
  }

  unbind(
    pattern: PatternTree & { kind: "abstraction" },
    subject: Term,
    type: Type,
    wrappers: Wrapper[],
    recursor?: Word,
  ): void {
    const inner = unknownType();
    expectType(abstraction(inner), type, pattern, "this pattern");
    wrappers.push((body) => ({
      kind: "unbind",
      subject,
      labels: [pattern.name.text, labelOf(pattern.body)],
      body,
    }));
    this.bindName(pattern.name);
    this.match(pattern.body, this.slot(), inner, wrappers, recursor);
  }
}
