// From the surface tree to the kernel's terms: scopes, definitions, and type errors that say what is wrong.
import { arityOf, letVariable, newName } from "../derive/atoms.ts";
import { markDefinition } from "../derive/definitions.ts";
import { applyAll, close, substituteAll } from "../derive/terms.ts";
import { app, BOOL, conditional, FALSE, isValue, name, NAME, test, TRUE, variable } from "../kernel/index.ts";
import type { Atom, Term, Type, Variable } from "../kernel/index.ts";
import { printType } from "../syntax/printer.ts";
import { asProblem, count, didYouMean, fail, Problem, type Range, type Word } from "../syntax/problem.ts";
import type { TermTree } from "../syntax/tree.ts";
import { inferInstances, type Instances } from "./inference.ts";

/** The definitions in scope. */
export interface Definitions {
  /** The body of the definition that `word` names. It throws a `Problem` if that definition is faulty. */
  find(word: Word): Term | undefined;
  names(): Iterable<string>;
  /** Told of each subterm and binder, for editors. */
  readonly observe?: ((at: Range, term: Term) => void) | undefined;
}

export const NO_DEFINITIONS: Definitions = { find: () => undefined, names: () => [] };

/** A term to be read, and the atoms it may mention. */
export interface Scoped {
  readonly tree: TermTree;
  readonly atoms: ReadonlyMap<string, Atom>;
  /** Notes for an identifier that is not among them. */
  readonly explainUnknown?: (text: string) => string[];
}

type Tree<Kind> = TermTree & { readonly kind: Kind };

function quoted(type: Type): string {
  return `\`${printType(type)}\``;
}

class Elaborator {
  readonly #scoped: Scoped;
  readonly #definitions: Definitions;
  readonly #instances: Instances | undefined;
  readonly #bound = new Map<string, Atom | undefined>();

  constructor(scoped: Scoped, definitions: Definitions, instances: Instances | undefined) {
    this.#scoped = scoped;
    this.#definitions = definitions;
    this.#instances = instances;
  }

  term(tree: TermTree): Term {
    const term = this.#build(tree);
    this.#definitions.observe?.(tree, term);
    return term;
  }

  #build(tree: TermTree): Term {
    switch (tree.kind) {
      case "true":
        return TRUE;
      case "false":
        return FALSE;
      case "new":
        return newName();
      case "identifier":
        return this.#identifier(tree);
      case "schematic":
        return this.#schematic(tree.head, tree.args, tree);
      case "lam":
        return this.#binding(tree.binder, variable(tree.binder.text, tree.type), tree.body);
      case "nu":
        return this.#binding(tree.binder, name(tree.binder.text), tree.body);
      case "let":
        return this.#let(tree);
      case "if":
        return this.#conditional(tree);
      case "app":
        return this.#application(tree);
      case "test":
        return test(this.#operand(tree.left), this.#operand(tree.right));
    }
  }

  #atom(text: string): Atom | undefined {
    return this.#bound.get(text) ?? this.#scoped.atoms.get(text);
  }

  #identifier(word: Tree<"identifier">): Term {
    const atom = this.#atom(word.text);
    if (atom !== undefined) return arityOf(atom) === undefined ? atom : this.#schematic(word, [], word);
    const body = this.#definitions.find(word) ?? this.#unknown(word);
    const retype = this.#instances?.get(word);
    if (retype === undefined) return body;
    const instance = substituteAll(body, new Map(), retype);
    markDefinition(instance, { name: word.text, body });
    return instance;
  }

  #unknown(word: Word): never {
    const bound = [...this.#bound].flatMap(([text, atom]) => (atom === undefined ? [] : [text]));
    const near = didYouMean(word.text, [
      ...bound,
      ...this.#scoped.atoms.keys(),
      ...this.#definitions.names(),
      "true",
      "false",
      "new",
    ]);
    const advice = `Bind it, define it earlier with \`def\`, or list it before \`⊢\`: \`{${word.text}}\` for a name, \`${word.text} : type\` for a variable.`;
    const notes = [...(this.#scoped.explainUnknown?.(word.text) ?? []), ...near];
    return fail(
      "unknown-identifier",
      `\`${word.text}\` is not in scope`,
      word,
      ...(notes.length > 0 ? notes : [advice]),
    );
  }

  #schematic(head: Word, args: readonly TermTree[], at: Range): Term {
    const m = this.#atom(head.text);
    const arity = m && arityOf(m);
    if (m === undefined || arity === undefined) {
      const advice = `Declare one before \`⊢\`, as in \`${head.text}[ν] : o\`, or leave out the brackets.`;
      return fail("not-a-metavariable", `\`${head.text}\` is not a metavariable`, head, advice);
    }
    if (args.length !== arity) {
      const form = `${head.text}[${Array.from({ length: arity }, () => "…").join(", ")}]`;
      fail(
        "metavariable-arity",
        `\`${head.text}\` takes ${count(arity, "argument")}`,
        at,
        `Write \`${form}\`.`,
      );
    }
    if (arity === 0) return applyAll(m, [TRUE]);
    return args.reduce<Term>((fn, tree) => {
      const arg = this.#argument(fn, tree);
      const why = `\`${head.text}[…]\` means substitution, and only a value can be substituted. Bind this with \`let\` first.`;
      return isValue(arg)
        ? app(fn, arg)
        : fail("not-a-value", "the argument of a metavariable must be a value", tree, why);
    }, m as Variable);
  }

  #binding(word: Word, atom: Atom, body: TermTree): Term {
    const outer = this.#bound.get(word.text);
    this.#bound.set(word.text, atom);
    this.#definitions.observe?.(word, atom);
    const term = close(atom, this.term(body));
    this.#bound.set(word.text, outer);
    return term;
  }

  #let({ binder, value, body }: Tree<"let">): Term {
    const bound = this.term(value);
    return app(this.#binding(binder, letVariable(binder.text, bound.type), body), bound);
  }

  #conditional(tree: Tree<"if">): Term {
    const condition = this.term(tree.condition);
    if (condition.type !== BOOL) {
      fail(
        "type",
        `a condition must have type \`o\`, but this has type ${quoted(condition.type)}`,
        tree.condition,
        "Use a boolean here, such as a test `a = b`.",
      );
    }
    const whenTrue = this.term(tree.whenTrue);
    const whenFalse = this.term(tree.whenFalse);
    if (whenTrue.type !== whenFalse.type) {
      const message = `this branch has type ${quoted(whenFalse.type)}, but the other has type ${quoted(whenTrue.type)}`;
      fail("type", message, tree.whenFalse, "Give both branches of the `if` one type.");
    }
    return conditional(condition, whenTrue, whenFalse);
  }

  #application(tree: Tree<"app">): Term {
    const fn = this.term(tree.fn);
    if (fn.type.kind !== "arrow") {
      const message = `this has type ${quoted(fn.type)}, so it cannot be applied to an argument`;
      fail("type", message, tree.fn, "Remove the argument after it, or check the parentheses.");
    }
    return app(fn, this.#argument(fn, tree.arg));
  }

  #argument(fn: Term, tree: TermTree): Term {
    const arg = this.term(tree);
    if (fn.type.kind !== "arrow" || fn.type.from === arg.type) return arg;
    const message = `this argument has type ${quoted(arg.type)}, but ${quoted(fn.type.from)} is needed`;
    return fail(
      "type",
      message,
      tree,
      `The function has type ${quoted(fn.type)}. Change the argument, or check the parentheses.`,
    );
  }

  #operand(tree: TermTree): Term {
    const term = this.term(tree);
    if (term.type === NAME) return term;
    const advice = "To state an equation, write `≡` or `==`. To compare booleans, use `if`.";
    return fail("type", `\`=\` compares names, but this has type ${quoted(term.type)}`, tree, advice);
  }
}

function elaborateAll(
  all: readonly Scoped[],
  definitions: Definitions,
  expected: Type | undefined,
  instances?: Instances,
): Term[] {
  let type = expected;
  return all.map((scoped, index) => {
    let term: Term;
    try {
      term = new Elaborator(scoped, definitions, instances).term(scoped.tree);
    } catch (error) {
      throw asProblem(error, scoped.tree);
    }
    type ??= term.type;
    if (term.type === type) return term;
    const other = index > 0 ? `the other side has type ${quoted(type)}` : `${quoted(type)} is needed`;
    return fail(
      "type",
      `this has type ${quoted(term.type)}, but ${other}`,
      scoped.tree,
      "Only terms of one type can be compared. Change one of them.",
    );
  });
}

/**
 * Reads terms that must all have one type. A definition stands for its body as written; if that does not fit,
 * its type variables are chosen afresh at each use.
 */
export function elaborateTerms(all: readonly Scoped[], definitions: Definitions, expected?: Type): Term[] {
  try {
    return elaborateAll(all, definitions, expected);
  } catch (error) {
    if (!(error instanceof Problem) || error.code !== "type") throw error;
    const instances = inferInstances(all, definitions, expected);
    if (instances.size === 0) throw error;
    return elaborateAll(all, definitions, expected, instances);
  }
}

export function elaborateTerm(scoped: Scoped, definitions: Definitions, expected?: Type): Term {
  return elaborateTerms([scoped], definitions, expected)[0] as Term;
}
