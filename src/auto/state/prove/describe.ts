// Guesses as the tactics that would state them, and obstacles in words. Both use the user's own identifiers.
import { FALSE, integer, TRUE, UNIT_VALUE, type Term, type Variable } from "../../../kernel/index.ts";
import { BOTH, Instance } from "../../../kernel/state/index.ts";
import type { Invariant, Sequent, Side, StateStep } from "../../../kernel/state/index.ts";
import type { InvariantGuess } from "./invariants.ts";
import { addressLabels, cellLabel, cellPlaces, Describer, parameterPlaces, type Place } from "./items.ts";
import type { LoopGuess } from "./loops.ts";
import type { Stuck } from "./reasoner.ts";
import { FLAGS } from "./shapes.ts";
import { waitOf, type TermsGoal } from "./sides.ts";

/** A guess as a tactic, and then simpler tactics that may do as well. Nothing says that the tactics can read them. */
export type Wordings = readonly [string, ...string[]];

/** For a step that rests on a guess, that guess. */
export const FOUND: WeakMap<StateStep, () => Wordings> = new WeakMap();

/** The guesses that a derivation rests on, the outer ones first. */
export function guessesIn(proof: StateStep): Wordings[] {
  const steps = new Set([proof]);
  for (const { premises } of steps) for (const premise of premises) steps.add(premise);
  const guesses = [...steps].flatMap((step) => FOUND.get(step) ?? []).map((describe) => describe());
  return [...new Map(guesses.map((wordings) => [wordings[0], wordings])).values()];
}

function wordsIn(items: readonly string[]): Set<string> {
  return new Set(items.join(" ").match(/!?[\p{L}\p{N}_']+/gu));
}

/** `settle` gives values to the parts of the state that are not to be spoken of. */
function invariantTactic(
  { cells }: InvariantGuess,
  invariant: Invariant,
  goal: Sequent,
  settle: Instance,
): string {
  const { state, next, cases } = invariant;
  const tag = state.at(-1) as Variable;
  const describers = cases.map((clause) => {
    const describer = new Describer(addressLabels(cells, goal));
    const held = describer.name(cellPlaces(clause.cells, goal), [...state, ...clause.variables], clause);
    // The first conjunct of each case only numbers it.
    const { fact } = clause;
    const unnumbered = fact.kind === "if" && fact.whenFalse === FALSE ? fact.whenTrue : TRUE;
    return { describer, items: [...held, ...describer.items(settle.left.expression(unnumbered))] };
  });
  const now = describers[0]?.describer ?? new Describer();
  const overTime = new Describer(
    state.flatMap((z, index) => [
      [z, `old ${now.argument(z)}`],
      [next[index] as Term, now.label(z)],
    ]),
  );
  const tags = cases.length > 1 ? [] : [tag, next.at(-1) as Variable];
  const onlyCase = Instance.ofExpressions(
    tags,
    tags.map(() => integer(0n)),
  );
  const [later, returns] = [invariant.later, invariant.returns].map((relation) =>
    settle.left.expression(onlyCase.left.expression(relation)),
  ) as [Term, Term];
  const relations = [
    ...overTime.items(later).map((item) => `later ${item}`),
    ...overTime.items(returns, later).map((item) => `returns ${item}`),
    ...(invariant.doomed === FALSE ? [] : [`doomed ${now.formula(invariant.doomed)}`]),
  ];
  const words = wordsIn([...describers.flatMap(({ items }) => items), ...relations]);
  const auxiliaries = [
    ...state.flatMap((z) => {
      if (!words.has(now.label(z)) || now.isNamed(z)) return [];
      return `some ${now.label(z)} := 0`;
    }),
    ...cases.flatMap(
      ({ variables }, index) => describers[index]?.describer.auxiliaries(variables, words) ?? [],
    ),
  ];
  const unsaid = cells.map((cell) => cellLabel(cell, goal)).filter((label) => !words.has(`!${label}`));
  const texts = describers.map(({ items }, index) => {
    const numbered = words.has(now.label(tag)) ? [`${now.label(tag)} = ${index}`] : [];
    const own =
      index === 0 ? [...new Set(auxiliaries), ...numbered, ...items, ...unsaid] : [...numbered, ...items];
    return own.join(", ") || "true";
  });
  return `invariant ${[texts.join(" | "), ...relations].join(", ")}`;
}

export function describeInvariant(guess: InvariantGuess, goal: Sequent): Wordings {
  const { invariant } = guess;
  const withSet = (flags: readonly Variable[], stated: Invariant = invariant): string =>
    invariantTactic(
      guess,
      stated,
      goal,
      Instance.ofExpressions(
        flags,
        flags.map(() => integer(1n)),
      ),
    );
  // Most often it is enough to speak of the time after the call that made the cells.
  const made = invariant.state.flatMap((z, index) =>
    FLAGS.has(z) && z.label === "made" ? [z, invariant.next[index] as Variable] : [],
  );
  return [
    withSet([]),
    withSet(made),
    withSet(made, { ...invariant, later: TRUE }),
    withSet(made, { ...invariant, returns: TRUE }),
  ];
}

export function describeSpec(
  { spec: { before, after }, sides, measure }: LoopGuess,
  goal: TermsGoal,
): Wordings {
  const parameters = parameterPlaces(before, sides, goal);
  const atCall = new Describer(addressLabels(before.cells, goal));
  const held = atCall.name(
    [...parameters, ...cellPlaces(before.cells, goal)],
    before.variables,
    before,
    false,
  );
  // A parameter hides the variable that it is called after, which is often its first value.
  const calls = BOTH.map((side) => waitOf(goal, side)).map((wait) =>
    wait.kind === "recursion" ? wait.call : UNIT_VALUE,
  );
  const firsts = parameterPlaces({ left: calls[0] as Term, right: calls[1] as Term }, sides, goal).flatMap(
    ({ label, value }) =>
      value.kind === "variable" &&
      parameters.some((each) => each.label === value.label && each.value !== value)
        ? [[value, `old ${label}`] as const]
        : [],
  );
  const requires = [
    ...held,
    ...new Describer([...atCall.labels, ...firsts]).items(before.fact),
    ...(measure === undefined ? [] : [`measure ${atCall.formula(measure)}`]),
  ];
  const cells = cellPlaces(before.cells, goal).map(({ value }) => value.variables);
  const atStart = [...atCall.labels].map(
    ([z, label]) =>
      [
        z,
        cells.some((held) => held.has(z as Variable)) && label.includes("!")
          ? `old ${atCall.argument(z)}`
          : label,
      ] as const,
  );
  const ends = after.map((outcome) => {
    const result = (side: Side): Place => ({
      side,
      label: side === "right" && sides.length > 1 ? "result'" : "result",
      value: outcome[side],
    });
    const atEnd = new Describer(atStart);
    const places = [...sides.map(result), ...cellPlaces(outcome.cells, goal)];
    const said = atEnd.name(places, outcome.variables, outcome, false);
    const items = [...said, ...atEnd.items(outcome.fact, before.fact)];
    return [...atEnd.auxiliaries(outcome.variables, wordsIn(items)), ...items].join(", ") || "true";
  });
  const tactic = (items: readonly string[]): string =>
    [
      "induction",
      ...(sides.length === BOTH.length ? [] : sides),
      [...atCall.auxiliaries(before.variables, wordsIn(items)), ...items].join(", "),
    ]
      .join(" ")
      .trim();
  return [tactic([...requires, `ensures ${ends.join(" | ") || "false"}`]), tactic(requires)];
}

export function describeFailure({ goal, obstacle, guesses }: Stuck): string[] {
  const { claim } = goal;
  const tried = guesses.map((describe) => `It was tried with \`${describe()}\`.`);
  switch (obstacle.kind) {
    case "fact":
      return [
        `This remained to be shown: ${new Describer().formula(claim.kind === "fact" ? claim.formula : FALSE)}.`,
        ...tried,
      ];
    case "mismatch":
      return [`On one path, ${obstacle.reason}.`, ...tried];
    case "invariant":
      return [
        `No invariant was found for ${obstacle.cells.map((cell) => `\`${cellLabel(cell, goal)}\``).join(", ")}.`,
        ...tried,
      ];
    case "recursion":
    case "control":
    case "budget":
      return ["No spec was found for a loop or a recursive call.", ...tried];
  }
}
