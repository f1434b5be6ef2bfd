// The search for a caller that tells two programs with state apart. docs/internals/state-refutation.md describes it.
import { freshLike } from "../../../derive/atoms.ts";
import { substituteAll, typeVariablesOf } from "../../../derive/terms.ts";
import { atomSet, INT, LimitExceeded, sameTerm, typeSubstitution, type Term } from "../../../kernel/index.ts";
import { statement, type Statement, type StateStep } from "../../../kernel/state/index.ts";
import { count, isStackOverflow } from "../../../syntax/problem.ts";
import { Budget, OutOfBudget } from "../../budget.ts";
import { proveState } from "../prove/index.ts";
import { Game } from "./game.ts";
import { movesUpTo, positionsUpTo, type Position } from "./position.ts";
import { isDoubtful, replay, Shrinker } from "./shrinking.ts";
import { LONGEST_LIST, Survey, SURVEY_FUEL, type Agenda } from "./survey.ts";
import { Walks, type Found } from "./walks.ts";
import { witnessFor, type Refuted } from "./witness.ts";

export { describeAnswers, tellStory, type Story, type StoryEvent } from "./story.ts";
export type { Refuted };

export interface Unrefuted {
  readonly kind: "unknown";
  /** Sentences that say which callers cannot tell the sides apart. */
  readonly ruledOut: readonly string[];
}

/** What shrinking may take, even if the play was found on the budget's last step. */
const SHRINKING_STEPS = 60_000;
/** A run that outlasts this many transitions is taken to the prover, with so many steps. Each failure doubles the wait. */
const ENDLESS = { fuel: 400_000, steps: 40_000 };
/** The walks start late, so that an easy goal gets one of its shortest plays. So does what is costly. */
const LATE = { walks: 150, doubts: 1000, patience: 12_000 };
/** One play in which no side answered in time is made again with so many transitions. */
const PATIENT_FUEL = 4_000_000;

/** One way of searching. The one that has had the least for its share goes next. */
interface Contender {
  readonly share: number;
  spent: number;
  isReady(): boolean;
  next(): Refuted | undefined;
}

/** `≉` has no type variables. Integers for them tell apart whatever any type can, since a program cannot look at one. */
function claimAgainst(goal: Statement): Statement {
  if (goal.relation === "distinct") return goal;
  const variables = goal.variables.toArray();
  const unknowns = typeVariablesOf([goal.left, goal.right, ...variables]);
  if (unknowns.length === 0) return statement("distinct", goal, goal.left, goal.right);
  const retype = typeSubstitution(unknowns.map((unknown) => [unknown, INT]));
  // Every variable is made again, since their order is the order in which they were made.
  const successors = new Map(variables.map((x) => [x, freshLike(x, x.label, retype(x.type))]));
  const [left, right] = [goal.left, goal.right].map((side) => substituteAll(side, successors, retype)) as [
    Term,
    Term,
  ];
  return statement("distinct", { names: goal.names, variables: atomSet(successors.values()) }, left, right);
}

function endsSearch(error: unknown): boolean {
  return error instanceof OutOfBudget || error instanceof LimitExceeded || isStackOverflow(error);
}

/** A search that can be put aside and taken up again. All its runs together stay within one budget. */
export class AttackSearch {
  readonly #goal: Statement;
  readonly #budget: Budget;
  #parts: { readonly game: Game; readonly survey: Survey; readonly walks: Walks } | undefined;
  #contenders: readonly Contender[] | undefined;
  /** The shortest play, of those not yet looked into, that wins only if some run never ends. */
  #doubt: Position | undefined;
  /** The programs that the prover could not show to be endless. */
  readonly #unproved: Term[] = [];

  constructor(goal: Statement, budget: Budget) {
    this.#goal = goal;
    this.#budget = budget;
  }

  get ruledOut(): string[] {
    if (this.#parts === undefined) return [];
    const { survey, walks } = this.#parts;
    const [moves, sentences] = [survey.ruledOut, [] as string[]];
    const lists = survey.hasLists ? ` with lists of up to ${LONGEST_LIST} elements` : "";
    if (moves === Infinity) sentences.push(`No caller${lists} tells the sides apart.`);
    else if (moves > 0) {
      const most = moves === 1 ? "one move" : `up to ${count(moves, "move")}`;
      sentences.push(
        `No caller that makes ${most}${lists} tells the sides apart. A move is a call, a return or a write.`,
      );
    }
    if ((moves < walks.longest || survey.hasLists) && walks.count > 1)
      sentences.push(
        `The search also tried ${count(walks.count, "random caller")}, of up to ${count(walks.longest, "move")}.`,
      );
    if (this.#unproved.length > 0)
      sentences.push(
        "With some caller, one side ends and the other runs long. It was not proved to run for ever.",
      );
    return sentences;
  }

  /** Goes on for about `steps`. */
  run(steps: number = Infinity): Refuted | undefined {
    const end = this.#budget.remaining - steps;
    try {
      let found = this.#contenders === undefined ? this.#start() : undefined;
      while (found === undefined && this.#budget.remaining > end) {
        const ready = this.#contenders?.filter((contender) => contender.isReady()) ?? [];
        if (ready.length === 0) break;
        found = this.#takeTurn(ready);
      }
      return found;
    } catch (error) {
      if (!endsSearch(error)) throw error;
      this.#contenders = [];
      return undefined;
    }
  }

  #takeTurn(ready: readonly Contender[]): Refuted | undefined {
    const next = ready.reduce((least, other) => (other.spent < least.spent ? other : least));
    // One that waits gains no claim on the time of the others.
    for (const contender of this.#contenders ?? []) contender.spent = Math.max(contender.spent, next.spent);
    const before = this.#budget.remaining;
    const found = next.next();
    this.#budget.spend();
    next.spent += (before - this.#budget.remaining) / next.share;
    return found;
  }

  #start(): Refuted | undefined {
    this.#contenders = [];
    if (sameTerm(this.#goal.left, this.#goal.right)) return undefined;
    const game = new Game(claimAgainst(this.#goal), this.#budget);
    const survey = new Survey(game);
    const walks = new Walks(game, survey.landmarks);
    this.#parts = { game, survey, walks };
    const { plain, novel } = survey.agendas;
    const surveying = (agenda: Agenda): Contender => ({
      share: 1,
      spent: 0,
      isReady: () => agenda.size > 0,
      next: () => this.#consider(game, foundBySurvey(survey.next(agenda))),
    });
    const isSettled = (): boolean =>
      plain.size + novel.size === 0 && !survey.hasLists && survey.ruledOut === Infinity;
    let hasWaited = false;
    const wait = (): Refuted | undefined => {
      hasWaited = true;
      const won = replay(game, survey.stalled ?? [], PATIENT_FUEL);
      return this.#consider(game, won && { won, fuel: PATIENT_FUEL });
    };
    this.#contenders = [
      surveying(novel),
      surveying(plain),
      {
        share: 2,
        spent: LATE.walks,
        isReady: () => !isSettled(),
        next: () => this.#consider(game, walks.next()),
      },
      {
        share: 1,
        spent: LATE.doubts,
        isReady: () => this.#doubt !== undefined,
        next: () => this.#lookInto(game),
      },
      {
        share: 1,
        spent: LATE.patience,
        isReady: () => !hasWaited && survey.stalled !== undefined,
        next: wait,
      },
    ];
    return this.#consider(game, foundBySurvey(survey.start()));
  }

  #consider(game: Game, found: Found | undefined): Refuted | undefined {
    if (found === undefined) return undefined;
    const { won, fuel } = found;
    if (!isDoubtful(won)) return this.#witness(game, this.#shrunk(game, won, fuel));
    if (won.length <= (this.#doubt?.length ?? Infinity)) this.#doubt = won;
    return undefined;
  }

  #lookInto(game: Game): Refuted | undefined {
    const doubt = this.#doubt as Position;
    this.#doubt = undefined;
    const fuel = Math.min(ENDLESS.fuel * 2 ** this.#unproved.length, PATIENT_FUEL);
    const won = replay(game, movesUpTo(doubt), fuel);
    if (won === undefined || !isDoubtful(won)) return this.#consider(game, won && { won, fuel });
    const shrunk = replay(game, movesUpTo(this.#shrunk(game, won, SURVEY_FUEL)), fuel);
    return this.#witness(game, shrunk ?? won);
  }

  #shrunk(game: Game, won: Position, fuel: number): Position {
    const credit = (game.budget = new Budget(SHRINKING_STEPS));
    const shrinker = new Shrinker(game, won, fuel);
    try {
      shrinker.run();
    } catch (error) {
      if (!(error instanceof OutOfBudget)) throw error;
    } finally {
      game.budget = this.#budget;
    }
    this.#budget.spend(Math.min(Math.floor(this.#budget.remaining / 2), SHRINKING_STEPS - credit.remaining));
    return shrinker.best;
  }

  #witness(game: Game, won: Position): Refuted | undefined {
    const work = positionsUpTo(won).reduce((total, { transitions }) => total + transitions, 0);
    return witnessFor(game.claim, won, work, (premise) => this.#proveEndless(premise));
  }

  #proveEndless(premise: Statement): StateStep | undefined {
    if (this.#unproved.some((program) => sameTerm(program, premise.left))) return undefined;
    const steps = Math.min(ENDLESS.steps, this.#budget.remaining);
    const outcome = this.#budget.lend(steps, (share) => proveState(premise, share));
    if (outcome !== "exhausted" && outcome.kind === "proved") return outcome.proof;
    this.#unproved.push(premise.left);
    return undefined;
  }
}

function foundBySurvey(won: Position | undefined): Found | undefined {
  return won && { won, fuel: SURVEY_FUEL };
}

/** A derivation that the sides of a goal differ, whichever of `≈` and `≉` it claims. */
export function refuteState(goal: Statement, budget: Budget): Refuted | Unrefuted {
  const search = new AttackSearch(goal, budget);
  return search.run() ?? { kind: "unknown", ruledOut: search.ruledOut };
}
