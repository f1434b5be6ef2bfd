// Makes moves at random on statements about state, with no regard to their side conditions. Whatever the kernel lets
// through is followed up. Some of the statements are true, to show that the moves can finish a proof.
import { Budget } from "../../src/auto/budget.ts";
import { solve } from "../../src/auto/state/arithmetic/index.ts";
import { concluded, refined } from "../../src/derive/state/steps.ts";
import * as K from "../../src/kernel/index.ts";
import * as S from "../../src/kernel/state/index.ts";
import type {
  Move,
  Running,
  Sequent,
  Sides,
  StateJudgement,
  StateStep,
} from "../../src/kernel/state/index.ts";
import { clause, invariant } from "../kernel/state/goals.ts";
import { readStatement } from "../state/reading.ts";
import { Findings } from "./derivations.ts";
import { Random } from "./random.ts";

/** Each with a context that refutes it. */
export const FALSEHOODS: readonly (readonly [statement: string, context: string])[] = [
  ["x : int ⊢ x + 1 ≈ x", "λm. m 0 = 0"],
  ["x : int ⊢ x / 2 * 2 ≈ x", "λm. m 1 = 1"],
  ["x : int ⊢ if x > 0 then 1 else 0 ≈ 1", "λm. m 0 = 0"],
  ["(⊥ : o) ≈ true", "λp. p"],
  ["f : unit → unit ⊢ f () ≈ ()", "λm. m (λ(). ⊥); true"],
  ["f : unit → unit ⊢ f (); f () ≈ f ()", "λm. let c = ref 0 in m (λ(). c := !c + 1); !c = 1"],
  ["λx:int. 1 ≈ λx:int. 2", "λf. f 0 = 1"],
  ["λ(). ref 0 ≈ let c = ref 0 in λ(). c", "λf. f () = f ()"],
  ["λ(). new ≈ νa. λ(). a", "λf. f () = f ()"],
  ["ref 0 ≈ ref 1", "λc. !c = 0"],
  ["let c = ref 0 in (c, c) ≈ (ref 0, ref 0)", "λp. p.1 = p.2"],
  ["{a, b} ⊢ a ≈ b", "λn. n = a"],
  ["a : ν, b : ν ⊢ a = b ≈ false", "λm. νn. m n n"],
  ["c : int ref ⊢ c := 1 ≈ ()", "λm. let c = ref 0 in m c; !c = 0"],
  ["c : int ref, d : int ref ⊢ c := 1; d := 2; !c ≈ c := 1; d := 2; 1", "λm. let c = ref 0 in m c c = 1"],
  [
    "c : int ref, f : unit → unit ⊢ c := 1; f (); !c ≈ c := 1; f (); 1",
    "λm. let c = ref 0 in m c (λ(). c := 2) = 1",
  ],
  ["f : int ref → unit ⊢ let c = ref 0 in f c; !c ≈ f (ref 0); 0", "λm. m (λc. c := 1) = 0"],
  ["let c = ref 0 in λ(). c := !c + 1; !c ≈ λ(). 1", "λf. f (); f () = 1"],
  [
    "let c = ref 0 in λf:unit → unit. c := 0; f (); let x = !c in c := 1; x ≈ λf:unit → unit. f (); 0",
    "λg. g (λ(). g (λ(). ()); ()) = 0",
  ],
  ["ref (λ(). 1) ≈ ref (λ(). 2)", "λc. !c () = 1"],
  ["l : int list ⊢ match l with [] → 0 | x :: m → x ≈ 0", "λm. m [1] = 0"],
];

export const TRUTHS = [
  "x : int ⊢ x + x ≈ 2 * x",
  "λx:int. x + 0 ≈ λx:int. x",
  "ref (1 + 1) ≈ ref 2",
  "f : unit → unit ⊢ let c = ref 0 in f (); !c ≈ f (); 0",
  "c : int ref ⊢ c := 1; c := 2 ≈ c := 2",
  "let c = ref 1 in λ(). !c ≈ λ(). 1",
];

const [S0, S1] = ["s", "t"].map((label) => K.variable(label, K.INT));

/** Moves that are of the right form for two terms. The ones that most proofs need come several times. */
function movesOnTerms(random: Random, goal: Sequent<Running>): (() => Move)[] {
  const { claim, islands, specs } = goal;
  const side = () => random.pick(S.BOTH);
  const owned = (on: S.Side) => random.pick(claim.cells.filter((cell) => cell.side === on));
  const island = () => random.pick(islands);
  const shared = () =>
    random.pick(goal.scope.atoms.toArray().filter(({ type }) => !S.isScalar(type))) as K.Variable;
  const redexes = { left: S.redexOf(claim.left), right: S.redexOf(claim.right) } as Record<S.Side, K.App>;
  const depths = { left: S.focusPath(claim.left).length - 1, right: S.focusPath(claim.right).length - 1 };
  const small = () => K.integer(BigInt(random.below(2)));
  const run = (): Move => {
    const on = side();
    const machine = S.machineFor(goal, on);
    machine.run(random.pick([1, 30, 30, 30]));
    return { rule: "run", side: on, steps: machine.steps };
  };
  const exit = (): Move => ({
    rule: "exit",
    choice: 0,
    values: claim.outcomes[0].variables.map(() => claim),
  });
  const call = (): Move => {
    const { left, right } = redexes;
    if ([left, right].some(({ kind }) => kind !== "app")) return run();
    const [f, x] = [K.variable("f", left.fn.type), K.variable("x", left.arg.type)];
    const values = [
      { left: left.fn, right: right.fn },
      { left: left.arg, right: right.arg },
    ];
    return { rule: "call", variables: [f, x], template: K.app(f, x), values, depths };
  };
  const close = (): Move => {
    const { name, invariant, pair } = random.pick(islands.filter(({ status }) => status === "open"));
    const held = (on: S.Side) =>
      claim.cells.find((cell) => cell.side === on && cell.address === pair?.[on])!.contents;
    const values = invariant.cases[0].variables.map((): Sides => ({
      left: held("left"),
      right: held("right"),
    }));
    return { rule: "close", island: name, choice: 0, values };
  };
  const establish = (): Move => {
    const cells = claim.cells.map((cell) =>
      cell.contents.type === K.INT && random.oneIn(2) ? { ...cell, contents: S0 } : cell,
    );
    const relation = () =>
      random.oneIn(3) ? random.pick([K.test(S0, S1), S.binary("le", S0, S1), K.FALSE]) : K.TRUE;
    const doomed = random.oneIn(8) ? K.TRUE : K.FALSE;
    const parts = {
      state: [S0],
      next: [S1],
      cases: [clause({ cells })],
      later: relation(),
      returns: relation(),
      doomed,
    };
    const isIdle = cells.length === 0 && doomed === K.FALSE;
    if (isIdle || islands.some(({ pair }) => pair === undefined)) return run();
    return { rule: "invariant", invariant: invariant(parts), state: [small()] };
  };
  const have = (): Move => {
    const r = K.variable("r", claim.left.type);
    const after = [clause({ variables: [r], shared: S.sharing([r]), left: r, right: r })];
    return {
      rule: "have",
      spec: { kept: [], before: clause({ left: claim.left, right: claim.right }), after },
    };
  };
  const allocate = (): Move => ({ rule: "allocate", side: side() });
  return [
    ...[
      run,
      run,
      run,
      run,
      allocate,
      allocate,
      allocate,
      exit,
      exit,
      exit,
      exit,
      call,
      call,
      close,
      close,
      establish,
    ],
    () => ({ rule: "use", index: random.below(specs.length), values: [], depths: { left: 0, right: 0 } }),
    () => (specs.length === 0 && random.oneIn(8) ? have() : run()),
    () => ({ rule: "diverge" }),
    () => (goal.directions.length > 1 && random.oneIn(12) ? { rule: "directions" } : run()),
    () => ({ rule: "ghost", term: claim[goal.directions[0]] }),
    ...Object.values<K.Term>(redexes).flatMap((redex) =>
      redex.kind === "if" ? [(): Move => ({ rule: "split", formula: S.expressionOf(redex.condition) })] : [],
    ),
    () => ({ rule: "cases", variable: shared() }),
    () => ({ rule: "alias", variable: shared() }),
    () => ({ rule: "share", left: owned("left").address, right: owned("right").address }),
    () => ({ rule: "open", island: island().name }),
    () => (random.oneIn(6) ? { rule: "advance", island: island().name, state: [small()] } : run()),
  ];
}

function movesOn(random: Random, goal: StateJudgement): (() => Move)[] {
  const given = (...moves: Move[]) => moves.map((move) => () => move);
  if (goal.relation !== "sequent") {
    const relate: Move = { rule: "relate" };
    return given(
      relate,
      relate,
      relate,
      { rule: "refl" },
      { rule: "beta" },
      { rule: "sym" },
      { rule: "cong", position: random.below(2) },
    );
  }
  const arithmetic = (): Move => {
    const answer = solve(S.factsAgainst(goal), new Budget(10_000));
    const anything = { by: "sum", summands: [], divisor: 1n } as const;
    return { rule: "arithmetic", witness: answer.kind === "refuted" ? answer.witness : [anything] };
  };
  switch (goal.claim.kind) {
    case "fact":
      return [arithmetic];
    case "spec":
      return given({ rule: "enter" });
    case "values":
      return [
        ...given(
          { rule: "parts" },
          { rule: "function" },
          ...goal.related.map((_, index): Move => ({ rule: "known", index })),
        ),
      ];
    case "terms":
      return [
        ...(goal.facts.length > 0 && random.oneIn(4) ? [arithmetic] : []),
        ...movesOnTerms(random, goal as Sequent<Running>),
      ];
  }
}

/** A move may not fit the goal at all. */
function tried(make: () => Move): Move | undefined {
  try {
    return make();
  } catch (error) {
    if (error instanceof TypeError || error instanceof K.Rejection) return undefined;
    throw error;
  }
}

/** How many accepted moves one attempt at a statement may make. */
const MOVES = 40;

function attempt(random: Random, statement: S.Statement, findings: Findings): StateStep | undefined {
  let remaining = MOVES;
  const prove = (goal: StateJudgement): StateStep | undefined => {
    for (const make of random.shuffled(movesOn(random, goal))) {
      const move = remaining > 0 ? tried(make) : undefined;
      if (move === undefined) continue;
      try {
        const refinement = refined(goal, move);
        remaining--;
        findings.rules.add(move.rule);
        const premises: StateStep[] = [];
        const isProved = refinement.premises.every((premise) => {
          const step = prove(premise);
          return step !== undefined && premises.push(step) > 0;
        });
        if (isProved) return concluded(refinement, premises);
      } catch (error) {
        if (!(error instanceof K.Rejection)) throw error;
      }
    }
    return undefined;
  };
  return prove(statement);
}

/** Most moves are rejected, and most of the cost of that is in recording the stack. */
function withoutStacks<T>(task: () => T): T {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = 0;
  try {
    return task();
  } finally {
    Error.stackTraceLimit = limit;
  }
}

/** It stops at the first fault. `proved` has the true statements that it has proved. */
export function huntWithState(seed: number, attempts: number): Findings & { proved: Set<string> } {
  const [random, findings, proved] = [new Random(seed), new Findings(), new Set<string>()];
  const statements = [...FALSEHOODS.map(([text]) => text), ...TRUTHS].map(
    (text) => [text, readStatement(text)] as const,
  );
  for (; findings.offered < attempts && findings.faults.length === 0; findings.offered++) {
    const [text, statement] = statements[findings.offered % statements.length];
    const proof = withoutStacks(() => attempt(random, statement, findings));
    if (proof === undefined) continue;
    S.checkState(proof);
    findings.accepted++;
    if (TRUTHS.includes(text)) proved.add(text);
    else findings.faults.push(`the kernel proves ${text}`);
  }
  return Object.assign(findings, { proved });
}
