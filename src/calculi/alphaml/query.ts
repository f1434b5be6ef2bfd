// Reads a query with its context, and searches for its answers.
import type { Scope, Trace } from "../../script/calculus.ts";
import { fail, type Range } from "../../syntax/problem.ts";
import type { Budget } from "../shared/claims.ts";
import { declaredIn } from "../shared/declaring.ts";
import { searchBudget } from "../shared/search/explore.ts";
import type { Program, Result, Searcher } from "../shared/search/results.ts";
import { distinctNaming, isAsDeclared } from "../shared/text.ts";
import { answerOf, answersOf, type Answer, type Context } from "./answers.ts";
import { Elaborator } from "./elaborate.ts";
import { coverage, overlap } from "./entail.ts";
import { initial, run, type Environment } from "./machine.ts";
import { printAnswer } from "./print.ts";
import type { QueryTree } from "./statements.ts";
import { Store } from "./store.ts";
import { DEFINITIONS, SUCCESS, type Binder, type Code, type Variable } from "./terms.ts";
import { traceOf } from "./trace.ts";
import { briefType, CONSTRUCTORS, isEqualityType, PROP, shapeOf, type Type } from "./types.ts";

interface Found extends Result {
  readonly answer: Answer;
}

/** Whether it only builds and constrains α-trees, so that it has at most one answer and makes no choice. */
function isPlain(code: Code): boolean {
  if (code.kind !== "operation") return code.kind === "local" || code.kind === "constant";
  const { operator, operands } = code;
  const isAllowed =
    operator.kind === "let" ? isPlain(operator.body) : ["build", "=", "#"].includes(operator.kind);
  return isAllowed && operands.every(isPlain);
}

/** An expression whose answers are sought, with the unknowns and assumptions before its `⊢`. */
export class Query {
  readonly elaborator: Elaborator;
  readonly subject: Program<Code>;
  readonly type: Type;
  readonly budget: Budget;
  readonly #isDeclared: (name: string) => boolean;
  readonly #variables: { readonly binder: Binder; readonly isDistinct: boolean; readonly at: Range }[];
  readonly #assumptions: Program<Code>[];

  /** Call `elaborator.types.finish()` once the rest of the claim has been read. */
  constructor({ context, subject }: QueryTree, text: string, scope: Scope, at: Range) {
    const elaborator = new Elaborator(text, scope);
    this.elaborator = elaborator;
    const listed = new Set<string>();
    this.#variables = [...context.distinct, ...context.variables].map((variable, index) => {
      const { name } = variable;
      if (listed.has(name.text))
        fail("duplicate-name", `\`${name.text}\` is listed twice`, name, "Delete one.");
      listed.add(name.text);
      const [binder, isDistinct] = [elaborator.given(variable), index < context.distinct.length];
      if (isDistinct) elaborator.types.expect(binder.type, elaborator.types.nameSort(name), name);
      return { binder, isDistinct, at: name };
    });
    this.#assumptions = context.assumptions.map((tree) => {
      const code = elaborator.check(tree, PROP);
      if (isPlain(code)) return { code, at: tree };
      const message = "an assumption must be `p = q` or `x # p`, with only variables and constructors in it";
      return fail("syntax", message, tree, "Move it after `⊢`, before an `&`.");
    });
    const { code, type } = elaborator.infer(subject);
    this.subject = { code, at: subject };
    this.type = type;
    this.#isDeclared = declaredIn(scope, DEFINITIONS, CONSTRUCTORS);
    this.budget = searchBudget(scope.settings, at);
  }

  /** `start` is the text of the subject. */
  trace(start: string): Trace {
    const { context, environment } = this.#start();
    const root = initial(this.subject.code, environment, context.store);
    return traceOf(start, root, context, this.#isDeclared, (store, value) =>
      answersOf(context, store, value).map((answer) => printAnswer(context, answer, this.#isDeclared)),
    );
  }

  searcher(): Searcher<Program<Code>, Found> {
    const { context, environment } = this.#start();
    const naming = distinctNaming(this.#isDeclared);
    const found = (answer: Answer): Found => {
      const key = printAnswer(context, answer, this.#isDeclared, naming);
      return { answer, key, text: isAsDeclared(key) ? key : printAnswer(context, answer, this.#isDeclared) };
    };
    return {
      *results({ code }, bare) {
        for (const { store, value } of run(code, environment, context.store))
          yield* answersOf(context, store, bare ? SUCCESS : value).map(found);
      },
      anything: () => found({ hidden: [], constraints: [], value: SUCCESS }),
      overlap: (one, other) => overlap(context, one.answer, other.answer),
      coverage({ answer }, others) {
        const verdict = coverage(
          context,
          answer,
          others.map((other) => other.answer),
        );
        if (typeof verdict === "string") return verdict;
        return { missing: found(answerOf(context, verdict.store, verdict.value)).text };
      },
    };
  }

  #start(): { context: Context; environment: Environment } {
    let store = new Store(this.budget);
    let environment: Environment;
    const labels = new Map<Variable, string>();
    for (const { binder, isDistinct, at } of this.#variables) {
      if (!isEqualityType(binder.type)) {
        const message = `a goal cannot be run while \`${binder.label}\` stands for any \`${briefType(binder.type)}\``;
        fail(
          "type-mismatch",
          message,
          at,
          "An unknown needs an equality type. Bind it with `let`, or claim a type.",
        );
      }
      const shape = shapeOf(binder.type);
      if (!shape.inhabited) {
        const advice = "Every claim would hold for no reason. Bind it with `∃` instead.";
        fail("empty-context", `the type of \`${binder.label}\` has no values`, this.subject.at, advice);
      }
      const value = store.variable(shape, isDistinct);
      labels.set(value, binder.label);
      environment = { binder, value, outer: environment };
    }
    for (const { code, at } of this.#assumptions) {
      const [only] = run(code, environment, store);
      if (only === undefined) {
        const advice =
          "Every claim would hold for no reason. To claim that, move it after `⊢` and write `⇓ {}`.";
        fail("empty-context", "this assumption can never hold", at, advice);
      }
      store = only.store;
    }
    return { context: { labels, store }, environment };
  }
}
