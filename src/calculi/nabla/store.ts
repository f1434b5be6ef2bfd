// The choices that one branch of a search has made for its `ε` and `∇` variables.
import { spend } from "../../kernel/index.ts";
import type { Budget } from "../shared/claims.ts";
import { Table } from "../shared/table.ts";
import { closure, lookUp, newestIn } from "./code.ts";
import type { Closure, Environment, Expression, Origin, Passed, Placeholder } from "./code.ts";
import { applied, apply, rewrite, type Frame, type Term, type Unknown } from "./objects.ts";
import type { Type } from "./types.ts";

/** The work of one step, which is set so that the limit on work also bounds memory. */
const STEP = 32;

/** A branch that can be neither finished nor ruled out. */
export type Obstacle =
  | { readonly kind: "not-a-pattern"; readonly origin: Origin }
  | { readonly kind: "guess"; readonly label?: string }
  /** Two expressions would be the same if an `empty` in one had another type. */
  | { readonly kind: "retyping" };

/** For an argument that was passed out: its match is running or is over, it gave that match's result, or it ran again. */
type Use = "unready" | "ready" | "once" | "anew";

export class Store {
  readonly budget: Budget;
  /** Those met in any branch. With one, the search cannot say that it found every result. */
  readonly obstacles: Obstacle[];
  /** It took one expression for two different ones, so what it finds need not be a result. */
  isSpoilt = false;
  /** The next id. */
  clock = 0;
  /** Unknowns and placeholders older than this are treated as constants, to test whether one result is an instance of another. */
  frozen = 0;
  /** The id of the newest placeholder in the value of any placeholder. */
  newestCaptured = -1;
  #values = new Table<Term | Expression | Use>();

  constructor(budget: Budget, obstacles: Obstacle[] = []) {
    this.obstacles = obstacles;
    this.budget = budget;
  }

  step(amount = 1): void {
    spend(STEP * amount);
    this.budget.step(amount);
  }

  fork(): Store {
    spend(4 * STEP);
    const copy = new Store(this.budget, this.obstacles);
    copy.isSpoilt = this.isSpoilt;
    copy.clock = this.clock;
    copy.frozen = this.frozen;
    copy.newestCaptured = this.newestCaptured;
    copy.#values = this.#values.fork();
    return copy;
  }

  /** Nothing, if the scope has nothing that it could be. */
  unknown(type: Type, scope: Frame, isParameter = false): Unknown | undefined {
    const { supply } = scope;
    if (!(isParameter ? supply.hasParameter(type) : supply.hasObject(type))) return undefined;
    return { kind: "unknown", id: this.clock++, type, scope, isParameter };
  }

  placeholder(label: string, type: Type, scope: Frame): Placeholder {
    return { kind: "placeholder", id: this.clock++, label, type, scope };
  }

  choose(unknown: Unknown, object: Term): void {
    this.#values.set(unknown.id, object);
  }

  fill(placeholder: Placeholder, value: Expression): void {
    this.newestCaptured = Math.max(this.newestCaptured, newestIn(value));
    this.#values.set(placeholder.id, value);
  }

  useOf({ id }: Passed): Use | undefined {
    return this.#values.get(id) as Use | undefined;
  }

  setUse({ id }: Passed, use: Use): void {
    if (typeof this.#values.get(id) !== "object") this.#values.set(id, use);
  }

  /** The object, with a head that is not an unknown already chosen. */
  expose(start: Term): Term {
    let term = start;
    while (term.kind === "apply" && typeof term.head === "object" && term.head.kind === "unknown") {
      const value = this.#values.get(term.head.id) as Term | undefined;
      if (value === undefined) break;
      this.step();
      term = apply(value, term.args);
    }
    return term;
  }

  /** The object, with the environment's values and every choice so far put in. */
  instantiate(object: Term, environment?: Environment): Term {
    if (!object.open) return object;
    return rewrite(object, {
      expose: (term) => this.expose(term),
      shortcut: (term) => (term.open ? undefined : term),
      rebuild: (head, args) =>
        typeof head === "object" && head.kind === "binder"
          ? this.instantiate(apply(this.expose(lookUp(environment, head) as Term), args))
          : applied(head, args),
    });
  }

  /** The expression that a variable stands for, or any other expression itself. */
  follow(start: Expression, unfold = true): Expression {
    for (let expression = start; ;) {
      spend(4);
      if (expression.kind !== "closure") {
        const value =
          expression.id < 0 ? undefined : (this.#values.get(expression.id) as Expression | Use | undefined);
        if (typeof value !== "object") return expression;
        expression = value;
        continue;
      }
      const { code, environment } = expression;
      if (code.kind === "variable") expression = lookUp(environment, code.binder) as Expression;
      else if (code.kind === "defined" && unfold) expression = closure(code.code, undefined);
      else return expression;
    }
  }

  /**
   * As `follow`, where the syntax matters. An argument that was passed out has none of its own, so this commits to one
   * expression that the variable could be. That leaves out the others, which is an obstacle.
   */
  written(start: Expression, unfold = true): Closure | Placeholder {
    for (let expression = this.follow(start, unfold); ; expression = this.follow(expression, unfold)) {
      if (expression.kind !== "passed") return expression;
      const use = this.useOf(expression);
      if (this.obstacles.length === 0) this.obstacles.push({ kind: "guess", label: expression.label });
      this.isSpoilt ||= use === "anew" || use === "unready";
      this.#values.set(expression.id, expression.first ?? expression.argument);
    }
  }
}
