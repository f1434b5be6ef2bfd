// Infers the type of an αML expression (Figure 2), and removes its sugar.
import { spend } from "../../kernel/index.ts";
import type { Scope } from "../../script/calculus.ts";
import { didYouMean, fail, type Range, type Word } from "../../syntax/problem.ts";
import { nth } from "../shared/list.ts";
import { formed, mismatch, partsAs, withParts } from "../shared/types.ts";
import { Inference } from "./inference.ts";
import { CapturingLocals } from "./locals.ts";
import { casesOf, readPattern, type Checked, type Checker } from "./patterns.ts";
import { quoteFunction } from "./print.ts";
import { andThen, build, DEFINITIONS, local, NOTHING, operation, SUCCESS } from "./terms.ts";
import type { Binder, Code } from "./terms.ts";
import type { BranchTree, FunctionTree, PatternTree, Tree, VariableTree } from "./tree.ts";
import type { RuleVariable } from "./typos.ts";
import { CONSTRUCTORS, FALSE, hole, briefType, PROP, readType, TRUE } from "./types.ts";
import type { Constructor, Former, Type } from "./types.ts";

export interface Typed {
  readonly code: Code;
  readonly type: Type;
}

const BOOLEANS = new Map([
  ["T", TRUE],
  ["true", TRUE],
  ["F", FALSE],
  ["false", FALSE],
]);

/** A last `_` may follow branches that cover every value. */
function isSpareDefault(patterns: readonly Checked[], index: number): boolean {
  const { form, variable } = nth(patterns, index);
  return index === patterns.length - 1 && form === undefined && variable === undefined;
}

export class Elaborator {
  readonly types = new Inference();
  readonly locals = new CapturingLocals();
  /** Inside a rule: the variables that its unknown identifiers have become. */
  schematic: Map<string, RuleVariable> | undefined;
  readonly #text: string;
  readonly #scope: Scope;

  constructor(text: string, scope: Scope) {
    this.#text = text;
    this.#scope = scope;
  }

  check(tree: Tree, needed: Type): Code {
    const { code, type } = this.infer(tree);
    this.types.expect(type, needed, tree);
    return code;
  }

  /** Brings a variable of a context or of `∃` into scope. */
  given({ name, type: written }: VariableTree): Binder {
    const type = written === undefined ? hole() : readType(written, this.#scope);
    this.types.needKnown(type, name);
    return this.#bind(name, type);
  }

  infer(tree: Tree): Typed {
    spend(64);
    switch (tree.kind) {
      case "identifier":
        return this.#identifier(tree, false);
      case "true":
      case "false":
        return this.#construct(tree.kind === "true" ? TRUE : FALSE, undefined);
      case "fresh": {
        const type = this.types.nameSort(tree);
        return { code: { kind: "fresh", type }, type };
      }
      case "tuple": {
        const parts = tree.parts.map((part) => this.infer(part));
        const [codes, types] = [parts.map(({ code }) => code), parts.map(({ type }) => type)];
        return { code: build("tuple", codes), type: withParts<Former>("*", types) };
      }
      case "&":
        return tree.parts
          .map((part) => this.infer(part))
          .reduceRight((rest, first) => ({ code: andThen(first.code, rest.code), type: rest.type }));
      case "∨": {
        const type = hole();
        return { code: { kind: "∨", options: tree.parts.map((part) => this.check(part, type)) }, type };
      }
      case "apply":
        return this.#apply(tree.left, tree.right);
      case "=": {
        const { code, type } = this.infer(tree.left);
        this.types.needEquality(type, tree.left);
        return { code: operation({ kind: "=" }, code, this.check(tree.right, type)), type: PROP };
      }
      case "#":
      case "abstraction": {
        const sort = this.types.nameSort(tree.left);
        const [name, body] = [this.check(tree.left, sort), this.infer(tree.right)];
        if (tree.right.kind !== "abstraction") this.types.needEquality(body.type, tree.right);
        if (tree.kind === "#") return { code: operation({ kind: "#" }, name, body.code), type: PROP };
        return { code: build("abstraction", [name, body.code]), type: formed("[]", sort, body.type) };
      }
      case "project": {
        const { code, type } = this.infer(tree.inner);
        const index = Number(tree.index.text) - 1;
        return {
          code: operation({ kind: "project", index }, code),
          type: this.types.component(type, index, tree),
        };
      }
      case "typed": {
        const type = readType(tree.type, this.#scope);
        return { code: this.check(tree.inner, type), type };
      }
      case "let": {
        const value = this.infer(tree.value);
        const { binder, code, type } = this.#under(tree.pattern, value.type, tree.body);
        return { code: operation({ kind: "let", binder, body: code }, value.code), type };
      }
      case "∃": {
        const leave = this.locals.mark();
        const binders = tree.variables.map((variable) => {
          const binder = this.given(variable);
          this.types.needEquality(binder.type, variable.name);
          return binder;
        });
        const { code, type } = this.infer(tree.body);
        leave();
        return {
          code: binders.reduceRight<Code>((body, binder) => ({ kind: "∃", binder, body }), code),
          type,
        };
      }
      case "fun":
        return this.#function(tree);
      case "case":
        return this.#case(tree.subject, tree.branches, tree);
      case "unbind":
        return this.#unbind(tree);
    }
  }

  #constructorNamed(word: Word): Constructor | undefined {
    return BOOLEANS.get(word.text) ?? this.#scope.find(CONSTRUCTORS, word);
  }

  #bind(word: Word, type: Type): Binder {
    if (this.#constructorNamed(word) !== undefined) {
      const advice = "Choose another name.";
      fail("syntax", `\`${word.text}\` is a constructor, so it cannot be a variable`, word, advice);
    }
    return this.locals.enter({ label: word.text, type });
  }

  #identifier(word: Word, isApplied: boolean): Typed {
    const binder = this.locals.use(word.text) ?? this.#useInRule(word);
    if (binder !== undefined) return { code: local(binder), type: binder.type };
    if (word.text === "T") return { code: { kind: "constant", value: SUCCESS }, type: PROP };
    const constructor = this.#constructorNamed(word);
    if (constructor?.bare === true && word.text !== "F") return this.#construct(constructor, undefined);
    if (constructor !== undefined) {
      const advice = `Apply it to a value of type \`${briefType(constructor.argument)}\`.`;
      fail("type-mismatch", `the constructor \`${word.text}\` needs an argument`, word, advice);
    }
    const definition = this.#scope.find(DEFINITIONS, word);
    if (definition !== undefined) return { code: { kind: "defined", definition }, type: definition.type };
    if (this.schematic === undefined || isApplied || /^\p{Lu}/u.test(word.text)) return this.#unbound(word);
    const variable = { label: word.text, type: hole() };
    this.types.needEquality(variable.type, word);
    this.schematic.set(word.text === "_" ? `_ ${word.start}` : word.text, {
      binder: variable,
      word,
      uses: 1,
    });
    return { code: local(variable), type: variable.type };
  }

  #useInRule({ text }: Word): Binder | undefined {
    const variable = this.schematic?.get(text);
    if (variable !== undefined) variable.uses++;
    return variable?.binder;
  }

  #unbound(word: Word): never {
    const known = [
      ...this.locals.names(),
      ...this.#scope.names(DEFINITIONS),
      ...this.#scope.names(CONSTRUCTORS),
    ];
    return fail(
      "unknown-identifier",
      `there is no variable, definition or constructor \`${word.text}\``,
      word,
      ...didYouMean(word.text, known),
      this.schematic === undefined
        ? "Declare it earlier, bind it with `∃`, or list it before `⊢`."
        : "The variables of a rule start with a small letter, and are never applied.",
    );
  }

  #construct(constructor: Constructor, argument: Tree | undefined): Typed {
    const operand: Code =
      argument === undefined
        ? { kind: "constant", value: NOTHING }
        : this.check(argument, constructor.argument);
    return { code: build(constructor, [operand]), type: constructor.result };
  }

  #apply(head: Tree, argument: Tree): Typed {
    const constructor = head.kind === "identifier" ? this.#constructorNamed(head) : undefined;
    if (constructor !== undefined) return this.#construct(constructor, argument);
    const { code, type } = head.kind === "identifier" ? this.#identifier(head, true) : this.infer(head);
    const parts =
      partsAs(type, "→", 2) ??
      mismatch(briefType(type), "a function", head, "Check the brackets, as in `K (f x)` and `f (x, y)`.");
    return {
      code: operation({ kind: "apply" }, code, this.check(argument, nth(parts, 0))),
      type: nth(parts, 1),
    };
  }

  /** Checks branches that take a value of the type `matched`, which their `binder` holds. */
  #cases(
    branches: readonly BranchTree[],
    matched: Type,
    at: Range,
    subject?: Range,
  ): Typed & { binder: Binder; patterns: Checked[] } {
    const checker: Checker = {
      bind: (word, type) => this.#bind(word, type),
      constructorNamed: (word, isNeeded) =>
        this.#constructorNamed(word) ?? (isNeeded ? this.#scope.get(CONSTRUCTORS, word) : undefined),
      type: (written) => readType(written, this.#scope),
      expect: (found, needed, place) => this.types.expect(found, needed, place),
    };
    const [patterns, bodies]: [Checked[], Typed[]] = [[], []];
    for (const { pattern, body } of branches) {
      const leave = this.locals.mark();
      patterns.push(readPattern(pattern, matched, checker, patterns.length === 0 ? subject : undefined));
      const inner = this.infer(body);
      leave();
      if (bodies.length > 0) this.types.expect(inner.type, nth(bodies, 0).type, body);
      bodies.push(inner);
    }
    const { binder, code, unused } = casesOf(
      patterns,
      bodies.map((body) => body.code),
      matched,
      at,
    );
    if (unused !== undefined && !isSpareDefault(patterns, unused)) {
      const advice = "Delete it. If it belongs to an outer `case`, put the inner one in brackets.";
      fail("duplicate-name", "earlier branches cover this one", nth(branches, unused).pattern, advice);
    }
    return { binder, code, type: nth(bodies, 0).type, patterns };
  }

  #under(pattern: PatternTree, matched: Type, body: Tree): Typed & { binder: Binder } {
    return this.#cases([{ pattern, body }], matched, pattern);
  }

  #function(tree: FunctionTree): Typed {
    const [from, to] = [hole(), hole()];
    const type = formed<Former>("→", from, to);
    const leave = this.locals.mark();
    this.locals.enterFunction();
    const self = tree.self && this.#bind(tree.self, type);
    const body = this.#under(tree.pattern, from, tree.body);
    if (self !== undefined) this.types.expect(body.type, to, tree.body);
    else to.link = body.type;
    leave();
    const inRule = [...(this.schematic?.values() ?? [])].map(({ binder }) => binder);
    const captured = [...this.locals.leaveFunction(), ...inRule];
    const source = (): string => quoteFunction(this.#text, tree);
    return {
      code: { kind: "lambda", self, parameter: body.binder, captured, body: body.code, source },
      type,
    };
  }

  #case(subject: Tree, branches: readonly BranchTree[], at: Range): Typed {
    const value = this.infer(subject);
    const { binder, code, type, patterns } = this.#cases(branches, value.type, at, subject);
    const isTestedOnce =
      typeof nth(patterns, 0).form === "object" && !patterns.some(({ variable }) => variable);
    const operator = isTestedOnce && code.kind === "operation" ? code.operator : undefined;
    return { code: operation(operator ?? { kind: "let", binder, body: code }, value.code), type };
  }

  /** Definition (8). */
  #unbind(tree: Tree & { kind: "unbind" }): Typed {
    const [sort, inside] = [this.types.nameSort(tree.name), hole()];
    this.types.needEquality(inside, tree.value);
    const abstraction = { label: "_", type: formed<Former>("[]", sort, inside) };
    const value = this.check(tree.value, abstraction.type);
    const leave = this.locals.mark();
    const name = this.#bind(tree.name, sort);
    const { binder, code, type } = this.#under(tree.pattern, inside, tree.body);
    leave();
    const equation = operation(
      { kind: "=" },
      build("abstraction", [local(name), local(binder)]),
      local(abstraction),
    );
    const opened: Code = { kind: "∃", binder, body: andThen(equation, code) };
    const named = operation({ kind: "let", binder: name, body: opened }, { kind: "fresh", type: sort });
    return { code: operation({ kind: "let", binder: abstraction, body: named }, value), type };
  }
}
