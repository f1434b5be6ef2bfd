// A certificate has only the moves of a proof about state. The kernel makes every goal again from the statement.
import { LIMITS, metered, Rejection, variable, type Theorem, type Variable } from "../kernel/index.ts";
import { checkState, premisesOf } from "../kernel/state/index.ts";
import type { Introduced, Move, StateJudgement, Statement, StateStep } from "../kernel/state/index.ts";
import { Refusal } from "./format.ts";

export interface DecodedMove {
  readonly line: number;
  readonly move: Move;
  /** For `lemma`, once the theorem that it uses is proved. */
  theorem?: Theorem<Statement>;
  readonly supplied: readonly Variable[];
  readonly premises: readonly DecodedMove[];
}

/** The new variables of a step's premises, in the order in which its rule asked for them. */
export function suppliedIn({ conclusion: goal, premises }: StateStep): Variable[] {
  const old = goal.relation === "sequent" ? goal.scope.atoms : goal.variables;
  const seen = new Set<Introduced>();
  return premises.flatMap(({ conclusion }) => {
    if (conclusion.relation !== "sequent") return conclusion.variables.minus(old).toArray();
    const fresh: Variable[] = [];
    for (let at = conclusion.scope.order; at !== undefined && !seen.has(at); at = at.earlier) {
      if (at.atom.kind === "name" || old.has(at.atom)) break;
      seen.add(at);
      fresh.push(at.atom);
    }
    return fresh.reverse();
  });
}

/** Makes one move. Its step is given the steps for its premises later. */
function made(goal: StateJudgement, decoded: DecodedMove): [Move, readonly StateJudgement[]] {
  const { line, supplied, theorem } = decoded;
  // The kernel keeps the premises of a move for as long as the move lasts, so it gets a copy.
  const move = { ...decoded.move, ...(theorem && { theorem }) };
  let taken = 0;
  try {
    const premises = premisesOf(goal, move, (label, type) => supplied[taken++] ?? variable(label, type));
    if (taken < supplied.length) throw new Rejection("variable-count");
    if (premises.length !== decoded.premises.length) throw new Rejection("premise-count");
    return [move, premises];
  } catch (error) {
    if (!(error instanceof Rejection)) throw error;
    throw new Refusal(
      error.condition,
      `the kernel rejects this \`${move.rule}\` move: ${error.condition}`,
      line,
    );
  }
}

/** Throws a `Refusal` or `LimitExceeded`. The goals stay in memory, so the limit on work is that of a script. */
export function replay(statement: Statement, root: DecodedMove): Theorem<Statement> {
  return metered(LIMITS.work, () => {
    const whole: StateStep[] = [];
    const pending = [{ goal: statement as StateJudgement, decoded: root, siblings: whole }];
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      const { goal, decoded, siblings } = next;
      const [move, goals] = made(goal, decoded);
      const premises: StateStep[] = [];
      siblings.push({ rule: move.rule, conclusion: goal, premises, move });
      for (let at = goals.length - 1; at >= 0; at--)
        pending.push({
          goal: goals[at] as StateJudgement,
          decoded: decoded.premises[at] as DecodedMove,
          siblings: premises,
        });
    }
    return checkState(whole[0] as StateStep);
  });
}
