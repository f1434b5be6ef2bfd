// The choices that one branch of a search has made for its `ε` and `∇` variables.
import { spend } from "../../kernel/index.ts";
import type { Budget } from "../shared/claims.ts";
import { Table } from "../shared/table.ts";
import { closure, lookUp, newestIn } from "./code.ts";
import type { Environment, Expression, Placeholder } from "./code.ts";
import { applied, apply, rewrite, type Frame, type Term, type Unknown } from "./objects.ts";
import type { Type } from "./types.ts";

/** The work of one step, which is set so that the limit on work also bounds memory. */
const STEP = 32;

export class Store {
  readonly budget: Budget;
  /** The next id. */
  clock = 0;
  /** Unknowns older than this are treated as constants, to test whether one result is an instance of another. */
  frozen = 0;
  /** The id of the newest placeholder in the value of any placeholder. */
  newestCaptured = -1;
  #values = new Table<Term | Expression>();

  constructor(budget: Budget) {
    this.budget = budget;
  }

  step(amount = 1): void {
    spend(STEP * amount);
    this.budget.step(amount);
  }

  fork(): Store {
    spend(4 * STEP);
    const copy = new Store(this.budget);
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
      if (expression.kind === "placeholder") {
        const value = expression.scope && (this.#values.get(expression.id) as Expression | undefined);
        if (value === undefined) return expression;
        expression = value;
        continue;
      }
      const { code, environment } = expression;
      if (code.kind === "variable") expression = lookUp(environment, code.binder) as Expression;
      else if (code.kind === "defined" && unfold) expression = closure(code.code, undefined);
      else return expression;
    }
  }
}
