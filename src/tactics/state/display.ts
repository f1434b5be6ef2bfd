// A goal as a person reads it: what is known, the invariants in force, and each side with its store.
import { conjunctsOf } from "../../auto/state/prove/matching.ts";
import { tidyExpression } from "../../auto/state/arithmetic/index.ts";
import { loopOf, recursionOf } from "../../derive/state/sugar.ts";
import { arityOf, freshLike, isLet, unusedLabel } from "../../derive/atoms.ts";
import { applyAll, mapParts, substituteAll } from "../../derive/terms.ts";
import {
  app,
  arrow,
  FEATURES,
  INT,
  isAtom,
  isValue,
  NAME,
  TRUE,
  UNIT,
  UNIT_VALUE,
  variable,
} from "../../kernel/index.ts";
import type { App, Atom, Term, Type, Variable } from "../../kernel/index.ts";
import { BOTH, isAvailable, isOperation, valueOf } from "../../kernel/state/index.ts";
import type {
  Cell,
  Clause,
  Island,
  Outcome,
  Running,
  Sequent,
  Side,
  Spec,
} from "../../kernel/state/index.ts";
import { printJudgement, printTerm, printVariable, type Folding } from "../../syntax/printer.ts";
import { uncurried } from "./calls.ts";
import type { StateGoal } from "./goal.ts";
import { atomsIn, atomsOf, labelsIn, liveAtoms } from "./naming.ts";

/** The terms of a spec are there to be recognised, and are cut short after this many characters. */
const LONGEST_CALL = 48;
const HEADING = 11;

/** Prints the parts of one sequent, with its identifiers. */
export class Display {
  readonly #labels: Map<Atom, string>;
  readonly #renamed = new Map<Atom, Term>();
  readonly #folding: Folding;
  readonly #words: Variable[] = [];

  constructor(goal: Sequent, folding: Folding) {
    this.#labels = labelsIn(goal);
    this.#folding = folding;
  }

  #shownAs(atom: Atom): Term {
    const label = this.#labels.get(atom) ?? atom.label;
    if (label === atom.label || arityOf(atom) !== undefined) return atom;
    if (!this.#renamed.has(atom)) this.#renamed.set(atom, freshLike(atom, label));
    return this.#renamed.get(atom) as Term;
  }

  #word(label: string, type: Type): Term {
    const known =
      this.#words.find((word) => word.label === label && word.type === type) ?? variable(label, type);
    if (!this.#words.includes(known)) this.#words.push(known);
    return known;
  }

  /** Code without the constants that only the logic has, and with a recursive function that has been bound as its name. */
  #plain(term: Term, tidies: boolean): Term {
    const plain = (part: Term): Term => this.#plain(part, tidies);
    if ((term.features & FEATURES.state) === 0 || isAtom(term) || this.#folding(term) !== undefined)
      return term;
    if (isOperation(term, "known")) return plain(tidies ? tidyExpression(term.arg) : term.arg);
    if (isOperation(term, "length")) return app(this.#word("length", arrow(term.arg.type, INT)), term.arg);
    const isWritten =
      loopOf(term) !== undefined || (isLet(term) && recursionOf((term as App).arg) !== undefined);
    if (isWritten) return mapParts(term, (part) => (recursionOf(part) ? mapParts(part, plain) : plain(part)));
    const self = recursionOf(term)?.binder;
    if (self !== undefined) return this.#word(self.label, self.type);
    const call = uncurried(term);
    const name = call && recursionOf(call.fixed)?.binder.label;
    if (call === undefined || name === undefined) return mapParts(term, plain);
    const type = call.args.reduceRight((result, arg) => arrow(arg.type, result), term.type);
    return applyAll(this.#word(name, type), call.args.map(plain));
  }

  code(term: Term, tidies: boolean = true): string {
    const shown = this.#plain(term, tidies);
    const renamed = atomsIn([shown]).map((atom) => [atom, this.#shownAs(atom)] as const);
    const changes = new Map(renamed.filter(([atom, successor]) => atom !== successor));
    return printTerm(substituteAll(shown, changes), { folding: this.#folding, asWritten: true });
  }

  formula(term: Term): string {
    return this.code(valueOf(term));
  }

  variable(x: Atom): string {
    const shown = this.#shownAs(x) as Atom;
    return shown.kind === "name" ? `${shown.label} : ν` : printVariable(shown, { folding: this.#folding });
  }

  store(cells: readonly Cell[], side: Side): string {
    const entries = cells
      .filter((cell) => cell.side === side)
      .map(({ address, contents }) =>
        address.type === NAME ? this.code(address) : `${this.code(address)} ↦ ${this.code(contents)}`,
      );
    return `{${entries.join(", ")}}`;
  }

  #call(term: Term): string {
    const text = this.code(term);
    const half = LONGEST_CALL / 2;
    return text.length > LONGEST_CALL ? `${text.slice(0, half)}…${text.slice(-half)}` : text;
  }

  /** `for all x y`, its terms, and a line for each of its conditions. */
  clause(clause: Outcome, isGeneral: boolean, sides: readonly Side[] = BOTH): string[] {
    for (const x of clause.variables) {
      const taken = new Set(this.#labels.values());
      if (!this.#labels.has(x))
        this.#labels.set(
          x,
          unusedLabel(x.label, (label) => taken.has(label)),
        );
    }
    const bound = clause.variables.map((x) => this.code(x));
    const shown = sides.map((side) => {
      const store = clause.cells.some((cell) => cell.side === side)
        ? `${this.store(clause.cells, side)} `
        : "";
      return `${store}${this.#call(clause[side])}`;
    });
    const conditions = [...this.facts([clause.fact]), ...this.relations(clause.shared)];
    const heading = bound.length === 0 || !isGeneral ? "" : `for all ${bound.join(" ")}: `;
    return [
      `${heading}${shown.join(" ~ ")}`,
      ...conditions.map((text, index) => `${index === 0 ? "where" : "and"} ${text}`),
    ];
  }

  facts(facts: readonly Term[]): string[] {
    const shown = facts.flatMap(conjunctsOf).map((fact) => this.formula(fact));
    return [...new Set(shown)].filter((text) => text !== "true");
  }

  /** A variable that is related to itself goes without saying. */
  relations(pairs: Clause["shared"]): string[] {
    return pairs
      .filter(({ left, right }) => left !== right)
      .map(({ left, right }) => `${this.#call(left)} ~ ${this.#call(right)}`);
  }

  spec({ before, after }: Spec, outcomes?: readonly Outcome[]): string[] {
    const sides = BOTH.filter((side) => !isValue(before[side]));
    const [first = "", ...conditions] = this.clause(before, true, sides);
    const start = [sides.length === 1 ? `on the ${sides.join()}, ${first}` : first, ...conditions];
    const partsOf = (clauses: readonly Clause[]): Term[] =>
      clauses.flatMap(({ left, right, fact, cells }) => [
        left,
        right,
        fact,
        ...cells.map(({ contents }) => contents),
      ]);
    const [own, asked] = [partsOf(after), partsOf(outcomes ?? [])];
    const isAsGoal =
      own.length > 0 && own.length === asked.length && own.every((part, at) => part === asked[at]);
    if (after.length === 0) return [...start, "never ends"];
    return [
      ...start,
      ...(isAsGoal
        ? ["ends as the goal must"]
        : after.flatMap((outcome) => this.outcome(outcome, "ends in ", sides))),
    ];
  }

  outcome(outcome: Outcome, lead: string, sides: readonly Side[] = BOTH): string[] {
    const [first = "", ...conditions] = this.clause(outcome, false, sides);
    const [further, ...rest] = outcome.also === undefined ? [] : this.spec(outcome.also);
    return [`${lead}${first}`, ...conditions, ...(further === undefined ? [] : [`also ${further}`, ...rest])];
  }

  island({ pair, invariant, status }: Island, wording: string | undefined): string {
    const cells = [
      ...new Set(invariant.cases.flatMap((clause) => clause.cells.map(({ address }) => address))),
    ];
    const text = pair
      ? `the caller has ${[...new Set([pair.left, pair.right])].map((cell) => this.code(cell)).join(" ~ ")}`
      : (wording ??
        (cells.length === 0 ? "the program never ends" : cells.map((cell) => this.code(cell)).join(", ")));
    return status === "open" ? `${text}  (open)` : text;
  }
}

/** The facts that bear on some atoms, directly or through other facts. It adds their atoms to those. */
export function factsAbout({ facts }: Sequent, atoms: Set<Atom>): Term[] {
  const parts = facts.flatMap(conjunctsOf);
  const kept = new Set<Term>();
  for (let before = -1; kept.size > before;) {
    before = kept.size;
    for (const fact of parts) {
      const own = atomsIn([fact]);
      if (own.length > 0 && !own.some((atom) => atoms.has(atom))) continue;
      kept.add(fact);
      for (const atom of own) atoms.add(atom);
    }
  }
  return parts.filter((fact) => kept.has(fact));
}

function asksRelatedResults({ outcomes: [only, ...others] }: Running): boolean {
  return only?.fact === TRUE && others.length === 0 && only.left === only.right && only.cells.length === 0;
}

function showSequent(goal: Sequent, wordings: ReadonlyMap<Term, string>, folding: Folding): string {
  const { claim, directions } = goal;
  const display = new Display(goal, folding);
  const live = liveAtoms(goal);
  const facts = factsAbout(goal, live);
  const cells = new Set(
    [...goal.islands.flatMap(({ invariant }) => invariant.cases), ...(claim.kind === "terms" ? [claim] : [])]
      .flatMap((each) => each.cells)
      .map(({ address }) => address),
  );
  const listed = atomsOf(goal).filter((atom) => live.has(atom) && !cells.has(atom) && atom.type !== UNIT);
  const lines: string[] = [];
  const say = (heading: string, texts: readonly string[]): void => {
    for (const [index, text] of texts.entries())
      if (text !== "") lines.push(`${(index === 0 ? heading : "").padEnd(HEADING)}${text}`);
  };
  say("for all", [listed.map((x) => display.variable(x)).join(", ")]);
  say("known", display.facts(facts));
  if (claim.kind === "fact") {
    const needed = display.facts([claim.formula]);
    say("show", needed.length === 0 ? ["true"] : needed);
    return lines.join("\n");
  }
  const about = goal.related.filter(({ left, right }) =>
    [left, right].some((value) => live.has(value as Atom)),
  );
  say("related", display.relations(about));
  say(
    "invariant",
    goal.islands.map((island) => display.island(island, wordings.get(island.name))),
  );
  const outcomes = claim.kind === "terms" ? claim.outcomes : undefined;
  for (const [index, assumed] of goal.specs.entries()) {
    // Under a measure a spec is assumed twice. The second, which need not wait, is the one to show.
    if (goal.specs[index + 1]?.spec.before.variables === assumed.spec.before.variables) continue;
    const [first = "", ...rest] = display.spec(assumed.spec, outcomes);
    say("assumed", [isAvailable(assumed, goal) ? first : `after a step, ${first}`, ...rest]);
  }
  if (directions.length === 1) say("direction", [`if the ${directions.join()} ends, so must the other`]);
  if (claim.kind === "spec") say("show", display.spec(claim.spec));
  else
    for (const side of BOTH)
      say(side, [
        `${claim.kind === "terms" ? `${display.store(claim.cells, side)} ` : ""}${display.code(claim[side])}`,
      ]);
  if (claim.kind === "terms" && claim.outcomes.length === 0) say("must end", ["never"]);
  else if (claim.kind === "terms" && !asksRelatedResults(claim))
    say(
      "must end",
      claim.outcomes.flatMap((outcome) =>
        display.outcome(
          outcome,
          "in ",
          BOTH.filter((side) => outcome[side] !== UNIT_VALUE || claim[side] !== UNIT_VALUE),
        ),
      ),
    );
  return lines.join("\n");
}

export function showGoal(goal: StateGoal, allFolded: Folding): string {
  const { judgement, surroundings } = goal;
  const folding = goal.folded(allFolded);
  return judgement.relation === "sequent"
    ? showSequent(judgement, surroundings.wordings, folding)
    : printJudgement(judgement, folding);
}
