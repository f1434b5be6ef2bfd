// Type checking with scope stacks (Definition 1 and Figure 3). It also removes the sugar.
import { spend } from "../../kernel/index.ts";
import type { Scope } from "../../script/calculus.ts";
import { didYouMean, fail, type Range, type Word } from "../../syntax/problem.ts";
import { ensureDistinct } from "../shared/bindings.ts";
import { nth } from "../shared/list.ts";
import { hasHole, mismatch, partOf, partsAs, resolved, unifyTypes } from "../shared/types.ts";
import { DEFINITIONS, type Code, type Definition, type Origin } from "./code.ts";
import { applied, apply, lambda, type Binder, type Term } from "./objects.ts";
import { ScopeStack } from "./scopes.ts";
import type { BinderTree, ContextTree, ObjectTree, Tree } from "./tree.ts";
import { boxesIn, CONSTANTS, isObjectType, briefType, readObjectType, readType, typeOf } from "./types.ts";
import type { Former, Type } from "./types.ts";

const WANTED: Readonly<Record<string, readonly [string, string]>> = {
  "→": ["a function of objects", "It is given too many arguments. Check the brackets."],
  "⟨⟩": [
    "an object in `⟨ ⟩`",
    "`∘` applies one object to another. Apply a function of expressions with `·`.",
  ],
  "⇒": ["a function of expressions", "`·` applies cases. To apply an object, write `⟨f x⟩` or `⟨f⟩ ∘ e`."],
  "⋆": ["a pair", "`fst` and `snd` take only the phrase right after them."],
  "□": ["a type `□τ`", "The body of a `ν` must leave the scope of its parameter: end it with `pop`."],
};

export function invalidType(type: Type, at: Range): never {
  const message = `there is no previous scope for a \`□\` of \`${briefType(type)}\` to refer to`;
  return fail("type-mismatch", message, at, "Each `□` in this type needs a `ν` around it.");
}

function isStrict(start: Code): boolean {
  let code = start;
  while (code.kind === "ε" || code.kind === "∇") code = code.body;
  return code.kind === "|" ? code.isStrict : code.kind === "↦" && code.left.kind === "inject";
}

/** `εx:A → B. ⟨x⟩ ↦ εy:A. ⟨y⟩ ↦ ⟨x y⟩`, which `∘` applies to its two sides. */
function lifting(fn: Type, origin: Origin): Code {
  const x: Binder = { kind: "binder", label: "x", type: fn };
  const y: Binder = { kind: "binder", label: "y", type: partOf(fn, 0) };
  const taking = (binder: Binder, right: Code): Code => {
    const left: Code = { kind: "inject", object: applied(binder), type: binder.type };
    return { kind: "ε", binder, body: { kind: "↦", left, right, type: typeOf("⟨⟩", binder.type), origin } };
  };
  return taking(x, taking(y, { kind: "inject", object: applied(x, [applied(y)]), type: partOf(fn, 1) }));
}

export class Elaborator {
  readonly #text: string;
  readonly #scope: Scope;
  readonly #stack = new ScopeStack();
  /** Types that a run will need in full. */
  readonly #inferred: { type: Type; at: Range }[] = [];

  /** Rule tpempty is the only one that asks for a valid type. Each use has the number of scopes before its own. */
  readonly #empties: { type: Type; depth: number; at: Range }[] = [];
  /** The objects that the context declares. */
  readonly parameters: Binder[] = [];

  constructor(text: string, scope: Scope, context: ContextTree = []) {
    this.#text = text;
    this.#scope = scope;
    ensureDistinct(
      context.map(({ name }) => name),
      "this context",
    );
    for (const { name, type } of context) {
      if (scope.find(CONSTANTS, name) !== undefined || scope.find(DEFINITIONS, name) !== undefined)
        fail("duplicate-name", `\`${name.text}\` is already declared`, name, "Choose another name.");
      if (!isObjectType(type)) this.#stack.enter(name.text, readType(type, scope), "expression");
      else this.parameters.push(this.#stack.enter(name.text, readObjectType(type, scope), "object").binder);
    }
  }

  /** Call it when the whole declaration has been read. */
  finish(): void {
    for (const { type, at } of this.#inferred) {
      if (!hasHole(type)) continue;
      const advice = "Give a type, as in `λx:A. M`, `lambda u ∈ τ. e` or `(e : τ)`.";
      fail("ambiguous-type", `cannot infer a type here: so far it is \`${briefType(type)}\``, at, advice);
    }
    for (const { type, depth, at } of this.#empties) if (boxesIn(type) > depth) invalidType(type, at);
  }

  check(tree: Tree, needed: Type, ...notes: readonly string[]): Code {
    const { code, type } = this.infer(tree);
    this.#expect(type, needed, tree, notes);
    return code;
  }

  /** `rec name ∈ type. body`, or just the body if it does not mention the name. */
  recursive(name: Word, type: Type, body: Tree): Code {
    const leave = this.#stack.mark();
    const entry = this.#stack.enter(name.text, type, "expression");
    const code = this.check(body, type);
    leave();
    return entry.isUsed ? { kind: "rec", binder: entry.binder, body: code, name: name.text } : code;
  }

  infer(tree: Tree): Definition {
    spend(64);
    switch (tree.kind) {
      case "identifier":
        return this.#identifier(tree);
      case "empty": {
        const type = typeOf("⇒", this.#hole(tree), this.#hole(tree));
        this.#empties.push({ type, depth: this.#stack.outerScopes, at: tree });
        return { code: { kind: "empty", type }, type };
      }
      case "inject": {
        const { object, type } = this.#object(tree.object, 0);
        return { code: { kind: "inject", object, type }, type: typeOf("⟨⟩", type) };
      }
      case "↦": {
        const [left, right] = [this.infer(tree.left), this.infer(tree.right)];
        const origin = { text: this.#text, at: tree.left };
        const code: Code = { kind: "↦", left: left.code, right: right.code, type: left.type, origin };
        return { code, type: typeOf("⇒", left.type, right.type) };
      }
      case "·":
      case "case": {
        const early = tree.kind === "case" ? this.infer(tree.right) : undefined;
        const fn = this.infer(tree.left);
        const [parts, argument] = [this.#parts(fn.type, "⇒", tree.left), early ?? this.infer(tree.right)];
        this.#expect(argument.type, nth(parts, 0), tree.right);
        return { code: { kind: "·", left: fn.code, right: argument.code }, type: nth(parts, 1) };
      }
      case "∘": {
        const left = this.infer(tree.left);
        const fn = nth(this.#parts(left.type, "⟨⟩", tree.left), 0);
        const parts = this.#parts(fn, "→", tree.left);
        const right = this.check(tree.right, typeOf("⟨⟩", nth(parts, 0)));
        const partial: Code = {
          kind: "·",
          left: lifting(fn, { text: this.#text, at: tree }),
          right: left.code,
        };
        return {
          code: { kind: "·", left: partial, right, lifted: [left.code, right] },
          type: typeOf("⟨⟩", nth(parts, 1)),
        };
      }
      case "pair": {
        const [left, right] = [this.infer(tree.left), this.infer(tree.right)];
        return {
          code: { kind: "pair", left: left.code, right: right.code },
          type: typeOf("⋆", left.type, right.type),
        };
      }
      case "|": {
        const { code: first, type } = this.infer(nth(tree.options, 0));
        const advice =
          "Alternatives have one type. `|` ends every binder, `↦` and `case`, so bracket inner ones: `case e of (a | b)`.";
        const options = [first, ...tree.options.slice(1).map((option) => this.check(option, type, advice))];
        const code = options.reduceRight((right, left) => ({
          kind: "|",
          left,
          right,
          isStrict: isStrict(left) && isStrict(right),
        }));
        return { code, type };
      }
      case "fst":
      case "snd": {
        const { code, type } = this.infer(tree.inner);
        return {
          code: { kind: tree.kind, inner: code },
          type: nth(this.#parts(type, "⋆", tree.inner), tree.kind === "fst" ? 0 : 1),
        };
      }
      case "pop": {
        const { code, type } = this.#stack.inPrevious(tree, () => this.infer(tree.inner));
        return { code: { kind: "pop", inner: code }, type: typeOf("□", type) };
      }
      case "typed": {
        const type = readType(tree.type, this.#scope);
        return { code: this.check(tree.inner, type), type };
      }
      default:
        return this.#binding(tree);
    }
  }

  #binding(tree: BinderTree): Definition {
    const { kind, name, type: given } = tree;
    if (given === undefined && kind !== "rec" && kind !== "lambda")
      fail(
        "syntax",
        `\`${kind}\` needs the type of its variable`,
        name,
        `Write \`${kind}${name.text}:A. e\`.`,
      );
    const isObject =
      kind === "ν" || kind === "∇" || (kind === "ε" && given !== undefined && isObjectType(given));
    let type: Type;
    if (given === undefined) type = this.#hole(name);
    else type = isObject ? readObjectType(given, this.#scope) : readType(given, this.#scope);
    if (kind === "ν") this.#stack.push(name.text);
    const leave = this.#stack.mark();
    const { binder } = this.#stack.enter(name.text, type, isObject ? "object" : "expression");
    const body = this.infer(tree.body);
    leave();
    if (kind === "lambda") {
      const origin = { text: this.#text, at: name };
      const only: Code = { kind: "↦", left: { kind: "variable", binder }, right: body.code, type, origin };
      return { code: { kind: "some", binder, body: only }, type: typeOf("⇒", type, body.type) };
    }
    const code: Code = { kind: kind === "ε" && !isObject ? "some" : kind, binder, body: body.code };
    if (kind === "rec") this.#expect(body.type, type, tree.body);
    if (kind !== "ν") return { code, type: body.type };
    this.#stack.pop();
    return { code, type: nth(this.#parts(body.type, "□", tree.body), 0) };
  }

  #identifier(word: Word): Definition {
    const entry = this.#stack.find(word);
    if (entry?.level === "expression")
      return { code: { kind: "variable", binder: entry.binder }, type: entry.binder.type };
    const found = entry ? undefined : this.#scope.find(DEFINITIONS, word);
    if (found !== undefined)
      return { code: { kind: "defined", name: word.text, ...found }, type: found.type };
    if (entry !== undefined || this.#scope.find(CONSTANTS, word) !== undefined)
      fail(
        "type-mismatch",
        `\`${word.text}\` is an object, and an expression is needed here`,
        word,
        `Write \`⟨${word.text}⟩\`.`,
      );
    return this.#unbound(
      word,
      "definition",
      this.#scope.names(DEFINITIONS),
      "A definition may mention itself if it gives its type: `def f : τ = e`.",
    );
  }

  #unbound(word: Word, noun: string, declared: readonly string[], advice: string): never {
    const near = didYouMean(word.text, [...this.#stack.names(), ...declared]);
    return fail(
      "unknown-identifier",
      `there is no variable or ${noun} \`${word.text}\``,
      word,
      ...near,
      advice,
    );
  }

  #object(tree: ObjectTree, lambdas: number): { object: Term; type: Type } {
    if (tree.kind === "identifier") return this.#atom(tree, lambdas);
    if (tree.kind === "λ") {
      const type = tree.type === undefined ? this.#hole(tree.name) : readObjectType(tree.type, this.#scope);
      const leave = this.#stack.mark();
      this.#stack.enter(tree.name.text, type, lambdas);
      const body = this.#object(tree.body, lambdas + 1);
      leave();
      return { object: lambda(body.object), type: typeOf("→", type, body.type) };
    }
    const head = this.#object(tree.head, lambdas);
    let { type } = head;
    const args = tree.args.map((written) => {
      const parts = this.#parts(type, "→", { start: tree.start, end: written.start });
      const argument = this.#object(written, lambdas);
      this.#expect(argument.type, nth(parts, 0), written);
      type = nth(parts, 1);
      return argument.object;
    });
    return { object: apply(head.object, args), type };
  }

  #atom(word: Word, lambdas: number): { object: Term; type: Type } {
    const entry = this.#stack.find(word);
    if (entry !== undefined && entry.level !== "expression") {
      const { binder, level } = entry;
      return { object: applied(level === "object" ? binder : lambdas - 1 - level), type: binder.type };
    }
    const constant = entry ? undefined : this.#scope.find(CONSTANTS, word);
    if (constant !== undefined) return { object: applied(constant), type: constant.type };
    const definition = entry ? undefined : this.#scope.find(DEFINITIONS, word);
    let code = definition?.code;
    while (code?.kind === "defined") code = code.code;
    if (code?.kind === "inject") return { object: code.object, type: code.type };
    if (entry !== undefined || definition !== undefined) {
      const advice = "Apply an object to it with `∘`, or match it with a pattern `⟨x⟩` first.";
      fail(
        "type-mismatch",
        `\`${word.text}\` is an expression, and cannot stand inside an object`,
        word,
        advice,
      );
    }
    const known = [...this.#scope.names(CONSTANTS), ...this.#scope.names(DEFINITIONS)];
    return this.#unbound(
      word,
      "constant",
      known,
      "Declare a constant in a `signature`, and a pattern's variable with `ε`.",
    );
  }

  #hole(at: Range): Type {
    const type = typeOf(undefined);
    this.#inferred.push({ type, at });
    return type;
  }

  #expect(found: Type, needed: Type, at: Range, notes: readonly string[] = []): void {
    if (unifyTypes(found, needed) === "same") return;
    const advice = notes.length > 0 ? notes : ["Change it, or what it must agree with."];
    mismatch(briefType(found), `\`${briefType(needed)}\``, at, ...advice);
  }

  #parts(type: Type, former: Former & string, at: Range): readonly Type[] {
    const [wanted = "", advice = ""] = WANTED[former] ?? [];
    const arity = former === "⟨⟩" || former === "□" ? 1 : 2;
    return partsAs(resolved(type), former, arity) ?? mismatch(briefType(type), wanted, at, advice);
  }
}
