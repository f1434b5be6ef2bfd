// Symbolic evaluation of one side, under the facts of a branch. Each call of an unknown function is turned into
// questions that mention nothing local, and the run stops at the first one that has no answer yet.
import { app, atomSet, avoids, BOOL, conditional, isValue, NAME, occursFree } from "../../../kernel/index.ts";
import { sameTerm, test, variable } from "../../../kernel/index.ts";
import type { AtomSet, Context, If, Name, Term } from "../../../kernel/index.ts";
import { nameNew } from "../../../derive/answers.ts";
import { ifConstant, type Redex } from "../../../derive/axioms.ts";
import { congPart, refl, trans, type EquationProof } from "../../../derive/equations.ts";
import { withPart } from "../../../derive/terms.ts";
import type { Budget } from "../../budget.ts";
import { binderOf, commute, lower, type Binding } from "../../normalise/bindings.ts";
import type { Normaliser } from "../../normalise/normaliser.ts";
import { functionsIn, hoistCall, hoistEntries, inFunctions, withFunctions } from "./arguments.ts";
import { Cursor } from "./cursor.ts";
import type { Fact, Facts } from "./facts.ts";
import { compareWithLocal, liftBoolean, nameOrKnown, secondNameFirst, takesFirst } from "./laws.ts";
import { takeApart, toHead } from "./reduction.ts";
import { hasTable, isTable } from "../../tables.ts";
import { nameBoolean } from "./truth-tables.ts";

/** What a run needs of the comparison that it is part of. */
export interface Oracle {
  readonly budget: Budget;
  readonly normaliser: Normaliser;
  /** Proves a function equal to its table. */
  tabulate(context: Context, fn: Term): EquationProof | undefined;
  /** Proves two questions equal under the guard, if they differ only in the functions that they hand over. */
  equate(context: Context, facts: Facts, one: Term, other: Term): EquationProof | undefined;
}

export interface Question {
  readonly term: Term;
  /** For the question `N = N`, whether `N` gives an old name: the call `N`. */
  readonly nameCall?: Term;
  /** Proves the guarded side, as the run left it, equal to the guarded `let b = term in …`. */
  readonly exposed: EquationProof;
}

/** `proof` takes the guarded side to another, which is its locals and a value unless there is a question. */
export interface Progress {
  readonly proof: EquationProof;
  readonly question: Question | undefined;
}

interface Found {
  readonly fact: Fact;
  /** Absent if the fact is about this very term. */
  readonly same?: EquationProof;
}

function isSecondOfTwoNames(call: Term): boolean {
  const type = call.kind === "snd" ? call.whole.type : undefined;
  return type?.kind === "product" && type.left === NAME && type.right === NAME;
}

class Run {
  readonly #oracle: Oracle;
  readonly #context: Context;
  readonly #facts: Facts;
  readonly #secrets: AtomSet<Name>;
  #cursor: Cursor;
  /** Under the guard, from the last `#checkpoint` to where the cursor started. */
  #proof: EquationProof;

  constructor(oracle: Oracle, context: Context, facts: Facts, secrets: AtomSet<Name>, term: Term) {
    this.#oracle = oracle;
    this.#context = context;
    this.#facts = facts;
    this.#secrets = secrets;
    this.#cursor = new Cursor(context, term, oracle.budget);
    this.#proof = refl(context, facts.guard(term));
  }

  progress(): Progress {
    let proof = this.#proof;
    for (;;) {
      const isCall = this.#toNextCall();
      const { depth } = this.#cursor;
      proof = trans(proof, this.#checkpoint());
      if (!isCall) return { proof, question: undefined };
      this.#cursor.moveTo(depth);
      const question = (this.#cursor.term as Redex).arg.type === BOOL ? this.#boolean() : this.#name();
      if (typeof question === "object") return { proof, question };
    }
  }

  /** Goes back to the top of the term, and on from there with a proof under the guard, if one is given. */
  #commit(next?: (term: Term) => EquationProof): void {
    this.#proof = trans(this.#proof, this.#facts.within(this.#cursor.finish()));
    let { term } = this.#cursor;
    if (next !== undefined) {
      const proof = next(term);
      this.#proof = trans(this.#proof, proof);
      term = this.#facts.unguard(proof.conclusion.right);
    }
    this.#cursor = new Cursor(this.#context, term, this.#oracle.budget);
  }

  /** Hands over the proof so far. */
  #checkpoint(): EquationProof {
    this.#commit();
    const proof = this.#proof;
    this.#proof = refl(this.#context, proof.conclusion.right);
    return proof;
  }

  /** Evaluates up to a call that can be answered, or else to a value. The locals that it needs are then in order. */
  #toNextCall(): boolean {
    const cursor = this.#cursor;
    for (;;) {
      cursor.advance(toHead(cursor.context, cursor.term, this.#oracle.budget));
      if (cursor.term.kind === "nu") cursor.enter();
      else if (this.#prepare() || cursor.prune()) continue;
      else if (isValue(cursor.term) || this.#hasAnswer(cursor.term as Redex)) break;
      else {
        cursor.advance(takeApart(cursor.context, cursor.term as Redex));
        cursor.enter();
      }
    }
    cursor.sortFor(isValue(cursor.term) ? cursor.term : (cursor.term as Redex).arg);
    return !isValue(cursor.term);
  }

  /** Simplifies the functions that are about to be handed over, and says whether that leaves more to evaluate. */
  #prepare(): boolean {
    const [cursor, { budget, normaliser }] = [this.#cursor, this.#oracle];
    const { context, term } = cursor;
    const call = isValue(term) ? undefined : (term as Redex).arg;
    if (call === undefined ? cursor.depth === 0 : call.kind !== "app") return false;
    const handed = (): Term => (call === undefined ? cursor.term : ((cursor.term as Redex).arg as Redex).arg);
    const around = (value: Term): Term =>
      call === undefined ? value : withPart(cursor.term as Redex, 1, withPart(call as Redex, 1, value));
    const rewrite = (change: (within: Context, fn: Term) => EquationProof): void => {
      const proof = inFunctions(context, handed(), change);
      const redex = cursor.term as Redex;
      cursor.advance(call === undefined ? proof : congPart(redex, 1, congPart(redex.arg as Redex, 1, proof)));
    };
    if (functionsIn(handed()).every(isTable)) return false;

    rewrite((within, fn) => (isTable(fn) ? refl(within, fn) : normaliser.run(within, fn)));
    const local = (kind: Term["kind"]): AtomSet =>
      atomSet(cursor.locals.flatMap(({ atom }) => (atom.kind === kind ? atom : [])));
    // How the names of a result are paired may depend on any boolean that it computes.
    const anyBoolean = call !== undefined || local("name").size > 0;
    if (cursor.advance(hoistCall(context, cursor.term, handed(), local("name"), anyBoolean, budget)))
      return true;

    const value = handed();
    const fn = functionsIn(value).find(
      (part) =>
        hasTable(part.type) && !isTable(part) && (call !== undefined || !avoids(part, local("variable"))),
    );
    const tabulated = fn && this.#oracle.tabulate(context, fn);
    if (fn === undefined || tabulated === undefined) return false;
    const hoisted = hoistEntries(context, fn, (table) =>
      around(withFunctions(value, (part) => (part === fn ? table : part))),
    );
    rewrite((within, part) => (part === fn ? tabulated : refl(within, part)));
    return cursor.advance(hoisted);
  }

  /**
   * A boolean always has an answer. A name has none if it comes from a private name, or from a local function or
   * tuple that is still in use, since that may hold it.
   */
  #hasAnswer({ fn: rest, arg: call }: Redex): boolean {
    if (call.type !== NAME) return call.type === BOOL;
    const needed = this.#cursor.neededBy(call);
    const results = needed.filter((local) => local.call !== undefined);
    const calls = [call, ...results.map((local) => local.call as Term)];
    if (!calls.every(({ names }) => names.isDisjointFrom(this.#secrets))) return false;
    const isPaired = call.kind === "snd" && isSecondOfTwoNames(call) && takesFirst(rest.body, call.whole);
    const others = this.#cursor.locals.flatMap((local) => (needed.includes(local) ? [] : (local.call ?? [])));
    const users = [isPaired ? rest.body.fn : rest, ...others];
    return results.every(({ atom }) => atom.type !== NAME && !users.some((user) => occursFree(atom, user)));
  }

  #lookUp(question: Term, among: readonly Fact[]): Found | undefined {
    this.#oracle.budget.spend(among.length);
    const exact = among.find((fact) => sameTerm(fact.question, question));
    if (exact !== undefined) return { fact: exact };
    for (const fact of among) {
      const same = this.#oracle.equate(this.#context, this.#facts, question, fact.question);
      if (same !== undefined) return { fact, same };
    }
    return undefined;
  }

  /** Answers the boolean of the `let` at the cursor, which ends at the top of the term. */
  #boolean(known?: Found): boolean | Question {
    const [cursor, facts, context] = [this.#cursor, this.#facts, this.#context];
    this.#oracle.budget.spend(40 + 2 * facts.list.length + 24 * cursor.depth);
    while (cursor.depth > 0) {
      cursor.leave();
      cursor.advance(liftBoolean(cursor.context, cursor.term as Binding));
    }
    const { fn: rest, arg: term } = cursor.term as Redex;
    const found = known ?? this.#lookUp(term, facts.list);
    if (found === undefined) return { term, exposed: this.#checkpoint() };
    const { fact, same } = found;
    if (same !== undefined) this.#commit(() => facts.exchange(context, rest, same));
    this.#commit(() => facts.use(context, fact, rest));
    return fact.answer;
  }

  /** Answers the condition of an `if`, which `around` makes the term at the cursor. */
  #condition(choice: If, around: (part: Term) => Term, known?: Found): boolean | Question {
    const b = variable("b", BOOL);
    const template = around(conditional(b, choice.whenTrue, choice.whenFalse));
    this.#cursor.advance(nameBoolean(this.#cursor.context, b, template, choice.condition));
    return this.#boolean(known);
  }

  /** Answers the name call of the `let` at the cursor: it gives a local that it was shown, or is free of them all. */
  #name(): boolean | Question {
    while (this.#cursor.depth > 0) {
      const cursor = this.#cursor;
      this.#oracle.budget.spend(24);
      cursor.leave();
      const { context, depth } = cursor;
      const binding = cursor.term as Binding;
      const { binder, body } = binderOf(binding);
      const { arg: call } = body as Redex;
      if (!occursFree(binder, call)) cursor.advance(commute(context, binding));
      else if (binding.kind !== "nu" && !isSecondOfTwoNames(call)) cursor.advance(lower(context, binding, 1));
      else {
        cursor.advance(compareWithLocal(context, binding));
        const isSame = this.#condition(cursor.term as If, (part) => part);
        if (isSame !== false) return isSame;
        this.#cursor.moveTo(depth);
        for (const next of [ifConstant, secondNameFirst])
          this.#cursor.advance(next(this.#cursor.context, this.#cursor.term as If));
      }
    }
    return this.#outerName();
  }

  /** A call that mentions no local gives a name of the context, or a new one. */
  #outerName(): boolean | Question {
    const [cursor, context] = [this.#cursor, this.#context];
    const redex = cursor.term as Redex;
    const choose = (proof: EquationProof, known?: Found): boolean | Question => {
      cursor.advance(congPart(redex, 1, proof));
      return this.#condition(proof.conclusion.right as If, (part) => app(redex.fn, part), known);
    };
    for (const fact of this.#facts.list) {
      const { question } = fact;
      if (question.kind !== "test" || question.right.kind !== "name") continue;
      const found = this.#lookUp(test(redex.arg, question.right), [fact]);
      if (found !== undefined) return choose(nameOrKnown(context, redex.arg, question.right), found);
    }
    const isOld = choose(nameNew(context, redex.arg) as EquationProof);
    return typeof isOld === "object" ? { ...isOld, nameCall: redex.arg } : isOld;
  }
}

/** Evaluates `term`, which has no free variable of a ground type. The `secrets` are private under the goal's span. */
export function run(
  oracle: Oracle,
  context: Context,
  facts: Facts,
  secrets: AtomSet<Name>,
  term: Term,
): Progress {
  return new Run(oracle, context, facts, secrets, term).progress();
}
