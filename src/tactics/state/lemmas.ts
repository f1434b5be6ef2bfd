// Using a theorem or a `have`: finding the instance that fits, and saying why there is none.
import { arityOf } from "../../derive/atoms.ts";
import { reversed, underBinder, type Conversion } from "../../derive/state/conversions.ts";
import { closureOf, instanceOf } from "../../derive/state/instances.ts";
import { borrowed } from "../../derive/state/weakening.ts";
import {
  atomSet,
  BOOL,
  lam,
  occursFree,
  sameTerm,
  typeSubstitution,
  UNIT,
  UNIT_VALUE,
} from "../../kernel/index.ts";
import { variable, type Atom, type Term, type Type, type Variable } from "../../kernel/index.ts";
import { BOTH, operation, type Side } from "../../kernel/state/index.ts";
import { Naming } from "../../syntax/naming.ts";
import { printJudgement } from "../../syntax/printer.ts";
import { didYouMean, fail } from "../../syntax/problem.ts";
import type { Given } from "../engine/arguments.ts";
import { Match, type Obstacle } from "../lemmas/match.ts";
import type { StateCall } from "./call.ts";
import type { StateFact } from "./goal.ts";

/** What a metavariable that the lemma never uses may stand for. */
function unusedValue(type: Type): Term | undefined {
  if (type.kind !== "arrow") return type === UNIT ? UNIT_VALUE : undefined;
  return lam(variable("_", type.from), operation("diverge", UNIT_VALUE, type.to));
}

/** `λx₁ … xₖ. M ≈ λx₁ … xₖ. N`, where `inner` converts `M` to `N`. */
function closedOver(variables: readonly Variable[], inner: Conversion): Conversion {
  return variables.reduceRight((body, x) => underBinder(lam(x, body.from), x, body), inner);
}

export class LemmaUse {
  readonly fact: StateFact;
  readonly #call: StateCall;
  readonly #variables: readonly Variable[];
  readonly #givens: readonly (readonly [Atom, Term])[];
  /** Converts the fact's left side to its right, in a context with its variables. */
  readonly #own: Conversion["prove"] | undefined;
  /** The first near miss. */
  #refusal: Obstacle | { readonly kind: "undetermined"; readonly unknown: Atom } | undefined;

  constructor(call: StateCall, fact: StateFact, givens: readonly Given[]) {
    const { statement, local } = fact;
    this.fact = fact;
    this.#call = call;
    this.#variables = local?.variables ?? statement.variables.toArray();
    this.#own = local && ((goal) => borrowed(goal, local.proof));
    call.borrows ||= local !== undefined;
    if (statement.relation === "distinct")
      call.fail(
        "wrong-judgement",
        `\`${fact.name}\` is about \`≉\``,
        this.stated,
        "Use its context again, or `auto`.",
      );
    if (local === undefined && statement.names.size > 0) {
      const advice =
        "State it with a variable of type `ν` for each name, or prove what you need with `have`.";
      call.fail(
        "wrong-judgement",
        `\`${fact.name}\` has names of its own, and so is no lemma`,
        this.stated,
        advice,
      );
    }
    const { visible } = new Naming({ names: atomSet([]), variables: atomSet(this.#variables) });
    this.#givens = givens.map(({ word, tree }) => {
      const unknown = visible.get(word.text);
      const message = `\`${fact.name}\` has no variable \`${word.text}\` to choose`;
      if (unknown === undefined)
        fail("unknown-identifier", message, word, ...didYouMean(word.text, visible.keys()), this.stated);
      const value = call.term(tree);
      return [unknown, arityOf(unknown) === 0 ? lam(variable("_", BOOL), value) : value];
    });
  }

  get stated(): string {
    return `It states: ${printJudgement(this.fact.statement, this.#call.folding)}`;
  }

  /** The instance that has these sides, from left to right. */
  instance(targets: Partial<Record<Side, Term>>): Conversion | undefined {
    const { statement, local } = this.fact;
    const start = new Match({ atoms: atomSet(this.#variables), types: local === undefined, twoSided: false });
    const fits =
      this.#givens.every(([unknown, value]) => start.choose(unknown, value, "left")) &&
      BOTH.every((side) => targets[side] === undefined || start.term(statement[side], targets[side], "left"));
    for (const match of fits ? start.solutions() : []) {
      this.#refusal ??= match.obstacle;
      const found = match.obstacle === undefined ? this.#instanceAt(match) : undefined;
      const isRight = (term: Term, side: Side): boolean => sameTerm(term, targets[side] ?? term);
      if (found !== undefined && isRight(found.from, "left") && isRight(found.to, "right")) return found;
    }
    return undefined;
  }

  /** The instance that turns `term` into something, read from one side. */
  rewriting(term: Term, from: Side): Conversion | undefined {
    const found = this.instance({ [from]: term });
    return found && (from === "left" ? found : reversed(found));
  }

  /** `left ≈ right`, in either direction. */
  equating(left: Term, right: Term): Conversion | undefined {
    const backwards = (): Conversion | undefined => {
      const found = this.instance({ left: right, right: left });
      return found && reversed(found);
    };
    return this.instance({ left, right }) ?? backwards();
  }

  #instanceAt({ types, chosen }: Match): Conversion | undefined {
    const { statement, theorem } = this.fact;
    const isUsed = (x: Variable): boolean => BOTH.some((side) => occursFree(x, statement[side]));
    const values = new Map(chosen.left);
    for (const x of this.#variables.filter((each) => !values.has(each))) {
      const value = isUsed(x) ? undefined : unusedValue(typeSubstitution(types)(x.type));
      if (value !== undefined) values.set(x, value);
      else {
        this.#refusal ??= { kind: "undetermined", unknown: x };
        return undefined;
      }
    }
    const closure =
      this.#own !== undefined
        ? closedOver(this.#variables, { from: statement.left, to: statement.right, prove: this.#own })
        : closureOf(statement, theorem, types);
    return instanceOf(statement, this.#variables, closure, values);
  }

  /** Fails, saying which condition stood in the way if one did. */
  fail(otherwise: string, ...advice: readonly string[]): never {
    const [call, refusal] = [this.#call, this.#refusal];
    if (refusal === undefined) return call.fail("no-match", otherwise, this.stated, ...advice);
    const quote = (value: Term): string =>
      call.quote(arityOf(refusal.unknown) === 0 && value.kind === "lam" ? value.body : value);
    const refuse = (condition: string, hint: string): never =>
      call.fail(
        refusal.kind,
        `\`${this.fact.name}\` does not apply: \`${refusal.unknown.label}\` ${condition}`,
        this.stated,
        hint,
      );
    if (refusal.kind === "undetermined")
      return refuse(
        "could be anything here",
        `Give it after the name, as in \`(${refusal.unknown.label} := …)\`.`,
      );
    if (refusal.kind === "two-values")
      return refuse(
        `would be both ${quote(refusal.earlier)} and ${quote(refusal.found)}`,
        "Make them the same first.",
      );
    if (refusal.kind === "not-fresh")
      return refuse(
        `may not mention \`${refusal.bound.label}\`, but it would be ${quote(refusal.found)}`,
        "The lemma binds that further in. Try `auto`.",
      );
    return refuse(
      `stands for a value, and ${quote(refusal.found)} is not one`,
      "Running it may read or write a cell, so it cannot be copied or dropped. Bind it with `let` first.",
    );
  }
}
