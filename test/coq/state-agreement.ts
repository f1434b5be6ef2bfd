// Asks the checker in Coq for the premises of moves, and compares them with the kernel's.
import * as assert from "uvu/assert";
import { Coder, side } from "../../src/coq/state/code.ts";
import { movesFor } from "../../src/coq/state/moves.ts";
import { Unwritable, type Programs } from "../../src/coq/state/programs.ts";
import { Replay } from "../../src/coq/state/replay.ts";
import { list, option, tuple } from "../../src/coq/state/source.ts";
import { openStep } from "../../src/derive/state/steps.ts";
import type { Claim, Island, Sequent, StateJudgement } from "../../src/kernel/state/index.ts";
import { coq } from "./project.ts";
import type { Attempt } from "./state-moves.ts";

const STATUS = { open: "Open", closed: "Closed", unseen: "Unseen" };

function sequent(programs: Programs, goal: Sequent): string {
  const [{ source }, coder] = [programs, Coder.of(programs, goal.scope)];
  const island = ({ name, invariant, pair, status, state, entry }: Island) => {
    const known = [coder.number(name), coder.invariant(invariant), option(pair && coder.link(pair))];
    return source.apply(
      "Island",
      ...known,
      STATUS[status],
      coder.state(state),
      option(entry && coder.state(entry)),
    );
  };
  const claim = (claimed: Claim) => {
    if (claimed.kind === "fact") return source.apply("Formula", coder.formula(claimed.formula));
    if (claimed.kind === "spec") return source.apply("Meets", coder.spec(claimed.spec));
    if (claimed.kind === "values") return source.apply("Values", coder.link(claimed));
    const finish = tuple(coder.kept(claimed.kept), coder.outcomes(claimed.outcomes));
    return source.apply("Terms", coder.cells(claimed.cells), coder.sides(claimed), finish);
  };
  const assumptions = source.apply(
    "Assumptions",
    list(goal.directions.map(side)),
    list(goal.facts.map((fact) => coder.formula(fact))),
    list(goal.related.map((related) => tuple(list(related.waits.map(side)), coder.link(related)))),
    list(goal.islands.map(island)),
    list(goal.specs.map(({ waits, spec }) => tuple(list(waits.map(side)), coder.spec(spec)))),
  );
  return source.apply("Sequent", tuple(assumptions, claim(goal.claim)));
}

function written(programs: Programs, goal: StateJudgement): string {
  if (goal.relation === "sequent") return sequent(programs, goal);
  return programs.source.apply(
    goal.relation === "distinct" ? "Distinct" : "Equivalent",
    programs.statement(goal),
  );
}

const ASKING = `
Definition after_all known (moves : list move) (g : goal) : option (list goal) :=
  fold_left (fun goals m => match goals with Some [g] => premises known m g | _ => None end) moves (Some [g]).
Goal True.`;

/** Those attempts of which Coq makes something else, and those that it was asked about. */
export function compared(attempts: readonly Attempt[]): { differing: Attempt[]; asked: Attempt[] } {
  const { programs } = new Replay();
  const asked: Attempt[] = [];
  const questions = attempts.flatMap((each) => {
    const { goal, move, verdict } = each;
    const premises = typeof verdict === "string" ? undefined : verdict;
    try {
      const step = { rule: move.rule, conclusion: goal, move, premises: (premises ?? []).map(openStep) };
      const known = list(move.rule === "lemma" ? [programs.statement(move.theorem.statement)] : []);
      const found = `after_all ${known} ${list(movesFor(programs, step, () => 0))} ${written(programs, goal)}`;
      const expected = option(premises && list(premises.map((premise) => written(programs, premise))));
      const same = `@eq_refl (option (list goal)) ${expected} <: ${found} = ${expected}`;
      return [
        `tryif (let _ := constr:(${same}) in idtac) then idtac else idtac "differs" "${asked.push(each) - 1}".`,
      ];
    } catch (error) {
      if (error instanceof Unwritable && premises === undefined) return [];
      throw error;
    }
  });
  const { status, stdout, output } = coq(
    `${programs.source.text}${ASKING}\n${questions.join("\n")}\nAbort.\n`,
  );
  assert.is(status, 0, output);
  return {
    asked,
    differing: [...stdout.matchAll(/differs (\d+)/g)].map(([, index]) => asked[Number(index)]),
  };
}
