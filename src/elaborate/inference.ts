// Finds the types that a statement leaves out: those of binders, and those of a definition at each of its uses.
// Every type error is found here.
import { arityOf, declaredType, signatureOf } from "../derive/atoms.ts";
import { writtenTypeOf } from "../derive/definitions.ts";
import { typeVariablesOf } from "../derive/terms.ts";
import { meaningOf, type WrittenType } from "../derive/written-types.ts";
import { BOOL, INT, NAME, typeSubstitution, typeVariable, UNIT } from "../kernel/index.ts";
import type { Atom, Type, TypeVariable } from "../kernel/index.ts";
import { asProblem, Problem, type Range, type Word } from "../syntax/problem.ts";
import type { PatternTree, TermTree, TypeTree } from "../syntax/tree.ts";
import {
  argumentComplaint,
  COMPLAINTS,
  mismatchProblem,
  operandComplaint,
  quoted,
  type Complaint,
} from "./mismatch.ts";
import { Locals, metavariableAt, unknownIdentifier } from "./scope.ts";
import type { Comparison, Definitions, Scoped, Statement } from "./scope.ts";
import {
  comparedComplaint,
  incomparable,
  integerComplaint,
  readComplaint,
  STATE_COMPLAINTS,
} from "./state-mismatch.ts";
import { elaborateType } from "./types.ts";
import {
  formOf,
  joined,
  known,
  openIn,
  partsAs,
  solver,
  unify,
  unknown,
  type Former,
  type Shape,
  type Unknown,
} from "./unification.ts";

export interface Solution {
  /** For each use of a definition that has type variables, what they stand for. */
  readonly instances: ReadonlyMap<TermTree, (type: Type) => Type>;
  /** The type of what each `λ` and `∀` binds. */
  readonly binders: ReadonlyMap<PatternTree, WrittenType>;
  /** The type of each `⊥`, and of the elements of each `[]`. */
  readonly unwritten: ReadonlyMap<TermTree, WrittenType>;
  /** The first type error. The rest of the solution is then only a guess. */
  readonly problem: Problem | undefined;
}

class Inference {
  readonly #statement: Statement;
  readonly #definitions: Definitions;
  readonly #locals = new Locals<Shape>();
  readonly #uses = new Map<TermTree, Map<TypeVariable, Unknown>>();
  readonly #binders = new Map<PatternTree, Shape>();
  /** The binders whose types were left out, in whole or in part. */
  readonly #untyped: PatternTree[] = [];
  readonly #annotations: Type[] = [];
  readonly #unwritten = new Map<TermTree, Shape>();
  /** With state: the left side of each `=` and `≠`. Whether its type has them is known only at the end. */
  readonly #compared: (readonly [operator: string, side: TermTree, shape: Shape])[] = [];
  /** The type of each comparison's sides, and the first of those. */
  readonly #shown: (readonly [Shape, Range])[] = [];
  #scoped!: Scoped;
  #problem: Problem | undefined;

  constructor(statement: Statement, definitions: Definitions) {
    this.#statement = statement;
    this.#definitions = definitions;
  }

  compare({ sides, binders = [], expected }: Comparison): void {
    for (const { pattern } of binders) this.#binder(pattern);
    const common = expected === undefined ? unknown() : known(expected, undefined);
    if (sides[0] !== undefined) this.#shown.push([common, sides[0].tree]);
    for (const [index, scoped] of sides.entries()) {
      this.#scoped = scoped;
      try {
        if (index === 0) this.#check(scoped.tree, common, COMPLAINTS.expected);
        else this.#check(scoped.tree, common, COMPLAINTS.side, sides[0]?.tree);
      } catch (error) {
        throw asProblem(error, scoped.tree);
      }
    }
    this.#locals.leave(0);
  }

  solution(): Solution {
    if (this.#definitions.hasState === true) this.#settle();
    const isWritten = this.#untyped.length + this.#unwritten.size === 0;
    const typeOf = solver(isWritten ? ({ fallback }) => fallback : this.#openTypes());
    const instance = (unknowns: Map<TypeVariable, Unknown>): ((type: Type) => Type) =>
      typeSubstitution([...unknowns].map(([a, shape]) => [a, meaningOf(typeOf(shape))] as const));
    return {
      instances: new Map([...this.#uses].map(([tree, unknowns]) => [tree, instance(unknowns)])),
      binders: new Map([...this.#binders].map(([tree, shape]) => [tree, typeOf(shape)])),
      unwritten: new Map([...this.#unwritten].map(([tree, shape]) => [tree, typeOf(shape)])),
      problem: this.#problem ?? (this.#statement.isConcrete ? this.#undecided() : undefined),
    };
  }

  /** An undecided `=` compares names, as in the nu-calculus. An undecided type that nothing shows is `unit`. */
  #settle(): void {
    for (const [operator, side, shape] of this.#compared) {
      const form = formOf(shape);
      if (form === "unknown") unify(shape, known(NAME, side));
      else if (["arrow", "product", "list", "variable"].includes(form)) {
        const [message, advice] = incomparable(operator, quoted(shape), form);
        this.#problem ??= new Problem("type", message, side, { notes: [advice] });
      }
    }
    if (this.#statement.isSchematic === true) return;
    const shown = new Set(openIn(this.#shown.map(([shape]) => shape)));
    const uses = [...this.#uses.values()].flatMap((unknowns) => [...unknowns.values()]);
    for (const hole of openIn([...this.#binders.values(), ...this.#unwritten.values(), ...uses]))
      if (!shown.has(hole)) unify(hole, known(UNIT, undefined));
  }

  #undecided(): Problem | undefined {
    const shapeOf = (pattern: PatternTree): Shape => this.#binders.get(pattern) as Shape;
    const open = this.#untyped.find((pattern) => openIn([shapeOf(pattern)]).length > 0);
    const undecided = (what: string, shape: Shape, at: Range, example: string): Problem => {
      const notes = [
        `All that is known of it is ${quoted(shape)}.`,
        `A refutation is about particular terms, so \`≉\` takes no type variables. Give the type, as in \`${example}\`.`,
      ];
      return new Problem("schematic-refutation", `nothing decides the type of ${what}`, at, { notes });
    };
    if (open !== undefined)
      return undecided(
        open.kind === "identifier" ? `\`${open.text}\`` : "this pattern",
        shapeOf(open),
        open,
        "λx:ν. x",
      );
    const side =
      this.#unwritten.size > 0 ? this.#shown.find(([shape]) => openIn([shape]).length > 0) : undefined;
    return side && undecided("this side", ...side, "([] : int list)");
  }

  /** Gives each open unknown a type variable of its own, which the statement does not mention. */
  #openTypes(): (hole: Unknown) => Type {
    const mentioned = this.#statement.comparisons.flatMap(({ sides, expected }) => [
      expected ?? BOOL,
      ...sides.flatMap(({ atoms }) => [...atoms.values()].map(({ type }) => type)),
    ]);
    const taken = new Set<Type>(typeVariablesOf([...mentioned, ...this.#annotations]));
    let next = 0;
    return ({ fallback }) => {
      let choice = fallback;
      for (; choice.kind !== "variable" || taken.has(choice); next++)
        choice = typeVariable(
          `'${String.fromCharCode(97 + (next % 26))}${next < 26 ? "" : Math.floor(next / 26)}`,
        );
      taken.add(choice);
      return choice;
    };
  }

  #agree(needed: Shape, found: Shape, at: Range, complaint: Complaint, asker?: Range): void {
    const clash = unify(needed, found);
    if (clash !== undefined)
      this.#problem ??= mismatchProblem({ needed, found, clash, at, asker }, complaint);
  }

  #check(tree: TermTree, needed: Shape, complaint: Complaint, asker?: Range): void {
    this.#agree(needed, this.#infer(tree), tree, complaint, asker);
  }

  #annotation(tree: TypeTree): Shape {
    const type = elaborateType(tree, this.#definitions);
    this.#annotations.push(meaningOf(type));
    return known(type, tree);
  }

  #pattern(tree: PatternTree): Shape {
    const declared = tree.type && this.#annotation(tree.type);
    if (tree.kind === "identifier") {
      const shape = declared ?? unknown();
      this.#locals.bind(tree.text, shape);
      return shape;
    }
    const shape =
      tree.kind === "unit"
        ? known(UNIT, tree)
        : joined("product", [this.#pattern(tree.left), this.#pattern(tree.right)], tree);
    if (declared !== undefined) this.#agree(declared, shape, tree, COMPLAINTS.patternType);
    return declared ?? shape;
  }

  #binder(tree: PatternTree): Shape {
    const shape = this.#pattern(tree);
    this.#binders.set(tree, shape);
    if (tree.type === undefined) this.#untyped.push(tree);
    return shape;
  }

  /** The type of a body, after which the identifiers bound since `depth` go out of scope. */
  #body(tree: TermTree, depth: number): Shape {
    const shape = this.#infer(tree);
    this.#locals.leave(depth);
    return shape;
  }

  #infer(tree: TermTree): Shape {
    const { depth } = this.#locals;
    switch (tree.kind) {
      case "true":
      case "false":
        return known(BOOL, tree);
      case "new":
        return known(NAME, tree);
      case "unit":
        return known(UNIT, tree);
      case "identifier":
        return this.#identifier(tree);
      case "schematic":
        return this.#schematic(tree.head, tree.args, tree);
      case "lam":
        return joined("arrow", [this.#binder(tree.pattern), this.#body(tree.body, depth)], tree);
      case "nu":
        this.#locals.bind(tree.binder.text, known(NAME, tree.binder));
        return this.#body(tree.body, depth);
      case "let": {
        const value = this.#infer(tree.value);
        const complaint = tree.pattern.type ? COMPLAINTS.annotation : COMPLAINTS.pattern;
        this.#agree(this.#pattern(tree.pattern), value, tree.value, complaint, tree.pattern);
        return this.#body(tree.body, depth);
      }
      case "app":
        return this.#application(tree.fn, tree.arg);
      case "if": {
        this.#check(tree.condition, known(BOOL, tree.condition), COMPLAINTS.condition);
        const result = this.#infer(tree.whenTrue);
        this.#check(tree.whenFalse, result, COMPLAINTS.branch, tree.whenTrue);
        return result;
      }
      case "pair":
        return joined("product", [this.#infer(tree.left), this.#infer(tree.right)], tree);
      case "fst":
      case "snd":
        return this.#parts("product", this.#infer(tree.whole), tree.whole, tree)[tree.kind === "fst" ? 0 : 1];
      case "annotated": {
        const declared = this.#annotation(tree.type);
        this.#check(tree.term, declared, COMPLAINTS.annotation);
        return declared;
      }
      case "¬":
        return this.#operation("¬", BOOL, [tree.operand], tree);
      case "test":
      case "≠":
        if (this.#definitions.hasState === true) return this.#comparison(tree);
        return this.#operation(tree.kind === "test" ? "=" : "≠", NAME, [tree.left, tree.right], tree);
      case "∧":
      case "∨":
      case "⇔":
        return this.#operation(tree.kind, BOOL, [tree.left, tree.right], tree);
      case "integer":
        return known(INT, tree);
      case "negative":
        return this.#arithmetic("-", [tree.operand], known(INT, tree));
      case "+":
      case "-":
      case "*":
      case "/":
      case "mod":
        return this.#arithmetic(tree.kind, [tree.left, tree.right], known(INT, tree));
      case "<":
      case "≤":
      case ">":
      case "≥":
        return this.#arithmetic(tree.kind, [tree.left, tree.right], known(BOOL, tree));
      case ";":
        this.#infer(tree.left);
        return this.#infer(tree.right);
      case "when":
        this.#check(tree.condition, known(BOOL, tree.condition), COMPLAINTS.condition);
        this.#check(tree.whenTrue, known(UNIT, tree.whenTrue), STATE_COMPLAINTS.noElse);
        return known(UNIT, tree);
      case "while":
        this.#check(tree.condition, known(BOOL, tree.condition), COMPLAINTS.condition);
        this.#infer(tree.repeated);
        return known(UNIT, tree);
      case "rec":
        this.#recursion(this.#binder(tree.pattern), tree.value, tree.pattern);
        return this.#body(tree.body, depth);
      case "⊥":
        return this.#unwrittenAt(tree);
      case "ref":
        return joined("ref", [this.#infer(tree.operand)], tree);
      case "!": {
        const cell = this.#infer(tree.operand);
        return this.#element("ref", cell, tree.operand, readComplaint(formOf(cell)));
      }
      case ":=": {
        const held = this.#element("ref", this.#infer(tree.left), tree.left, STATE_COMPLAINTS.assigned);
        this.#check(tree.right, held, STATE_COMPLAINTS.stored, tree.left);
        return known(UNIT, tree);
      }
      case "list": {
        const [first, ...rest] = tree.items;
        const element = first === undefined ? this.#unwrittenAt(tree) : this.#infer(first);
        for (const item of rest) this.#check(item, element, STATE_COMPLAINTS.element, first);
        return joined("list", [element], tree);
      }
      case "::": {
        const list = joined("list", [this.#infer(tree.left)], tree.right);
        this.#check(tree.right, list, STATE_COMPLAINTS.tail, tree.left);
        return list;
      }
      case "match":
        return this.#match(tree);
    }
  }

  #unwrittenAt(tree: TermTree): Shape {
    const shape = unknown();
    this.#unwritten.set(tree, shape);
    return shape;
  }

  #comparison({ kind, left, right, start, end }: TermTree & Record<"left" | "right", TermTree>): Shape {
    const [operator, shape] = [kind === "test" ? "=" : "≠", this.#infer(left)];
    this.#check(right, shape, comparedComplaint(operator), left);
    this.#compared.push([operator, left, shape]);
    return known(BOOL, { start, end });
  }

  #arithmetic(operator: string, operands: readonly TermTree[], result: Shape): Shape {
    for (const operand of operands) {
      const shape = this.#infer(operand);
      this.#agree(known(INT, operand), shape, operand, integerComplaint(operator, operand, formOf(shape)));
    }
    return result;
  }

  /** The function gets its parameters before its body is read, so that a call that does not fit is the error. */
  #recursion(self: Shape, fn: TermTree, name: Range): void {
    const { depth } = this.#locals;
    const parameters: (readonly [Shape, Range])[] = [];
    let body = fn;
    for (; body.kind === "lam"; body = body.body) parameters.push([this.#binder(body.pattern), body]);
    const result = body.kind === "annotated" ? this.#annotation(body.type) : unknown();
    const whole = parameters.reduceRight<Shape>((to, [from, at]) => joined("arrow", [from, to], at), result);
    this.#agree(self, whole, fn, STATE_COMPLAINTS.recursion, name);
    this.#check(body, result, STATE_COMPLAINTS.result, name);
    this.#locals.leave(depth);
  }

  #match({ list, whenEmpty, pattern, otherwise }: TermTree & { readonly kind: "match" }): Shape {
    const { depth } = this.#locals;
    const whole = this.#infer(list);
    const head = this.#element("list", whole, list, STATE_COMPLAINTS.matched);
    const empty = this.#infer(whenEmpty);
    this.#agree(
      joined("product", [head, whole], list),
      this.#pattern(pattern),
      pattern,
      STATE_COMPLAINTS.arms,
    );
    const other = this.#body(otherwise, depth);
    if (whenEmpty.start < otherwise.start)
      this.#agree(empty, other, otherwise, STATE_COMPLAINTS.arm, whenEmpty);
    else this.#agree(other, empty, whenEmpty, STATE_COMPLAINTS.arm, otherwise);
    return empty;
  }

  /** What `tree` holds, which is taken for a cell or a list. */
  #element(former: Former, shape: Shape, tree: Range, complaint: Complaint): Shape {
    const [element = unknown()] = partsAs(former, shape) ?? [];
    if (formOf(shape) !== former) this.#agree(joined(former, [element], tree), shape, tree, complaint);
    return element;
  }

  #operation(operator: string, type: Type, operands: readonly TermTree[], at: Range): Shape {
    for (const operand of operands) this.#check(operand, known(type, operand), operandComplaint(operator));
    return known(BOOL, at);
  }

  /** The parts of the type of `tree`, which `use` takes for a function or a pair. */
  #parts(former: "arrow" | "product", shape: Shape, tree: Range, use: Range): readonly [Shape, Shape] {
    const given = partsAs(former, shape);
    if (given !== undefined) return given as readonly [Shape, Shape];
    const parts = [unknown(), unknown()] as const;
    this.#agree(
      joined(former, parts, use),
      shape,
      tree,
      COMPLAINTS[former === "arrow" ? "function" : "pair"],
    );
    return parts;
  }

  #application(fn: TermTree, arg: TermTree): Shape {
    const shape = this.#infer(fn);
    const [from, to] = this.#parts("arrow", shape, fn, { start: fn.start, end: arg.end });
    const advice = (): string =>
      `The function has type ${quoted(shape)}. Change the argument, or check the parentheses.`;
    this.#check(arg, from, argumentComplaint(advice), fn);
    return to;
  }

  #placeOf(atom: Atom, use: Range): Range {
    return this.#statement.places?.get(atom) ?? use;
  }

  #identifier(word: TermTree & Word): Shape {
    const local = this.#locals.get(word.text);
    if (local !== undefined) return local;
    const atom = this.#scoped.atoms.get(word.text);
    if (atom !== undefined)
      return arityOf(atom) === undefined
        ? known(declaredType(atom), this.#placeOf(atom, word))
        : this.#schematic(word, [], word);
    const body =
      this.#definitions.find(word) ??
      unknownIdentifier(word, this.#locals.names(), this.#scoped, this.#definitions);
    if (!body.generic) return known(writtenTypeOf(body), word);
    const unknowns = new Map(typeVariablesOf([body]).map((a) => [a, unknown(a)]));
    this.#uses.set(word, unknowns);
    return known(writtenTypeOf(body), word, unknowns);
  }

  #schematic(head: Word, args: readonly TermTree[], at: Range): Shape {
    const atom = this.#locals.get(head.text) ? undefined : this.#scoped.atoms.get(head.text);
    const m = metavariableAt(head, atom, args.length, at, this.#definitions);
    const { parameters, result } = signatureOf(m);
    const place = this.#placeOf(m, head);
    const complaint = argumentComplaint(() => `Change the argument, or the declaration of \`${head.text}\`.`);
    for (const [index, arg] of args.entries())
      this.#check(arg, known(parameters[index] as WrittenType, place), complaint);
    return known(result, place);
  }
}

/** It throws a `Problem` for what is not in scope, which explains more than a type error that follows from it. */
export function infer(statement: Statement, definitions: Definitions): Solution {
  const inference = new Inference(statement, definitions);
  for (const comparison of statement.comparisons) inference.compare(comparison);
  return inference.solution();
}
