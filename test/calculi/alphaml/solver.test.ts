import * as assert from "uvu/assert";
import { suite } from "../../harness.ts";
import { after, range, seeded } from "../searching.ts";

const test = suite("the αML solver, against exhaustion");
const ROUNDS = Number(process.env.ROUNDS ?? 1);

// Patterns over name variables and over tree variables of type [name]name, which has few α-trees.
type Pattern = string | { binder: string; body: Pattern } | { left: Pattern; right: Pattern };
type Constraint = { equal: [Pattern, Pattern] } | { fresh: string; in: Pattern };
type Formula = { hidden: string[]; constraints: Constraint[]; value?: Pattern };
/** A tree is the name that is free in it, or -1 for ⟨a⟩a. */
type Valuation = Record<string, number>;

const isFresh = (variable: string) => /^[fg]/.test(variable);
const isTree = (variable: string) => /^[tu]/.test(variable);

function show(pattern: Pattern): string {
  if (typeof pattern === "string") return pattern;
  return "binder" in pattern
    ? `⟨${pattern.binder}⟩${show(pattern.body)}`
    : `(${show(pattern.left)}, ${show(pattern.right)})`;
}

function showFormula({ hidden, constraints, value }: Formula) {
  const conjuncts = constraints.map((each) =>
    "equal" in each ? each.equal.map(show).join(" = ") : `${each.fresh} # ${show(each.in)}`,
  );
  const binders = hidden.map((each) =>
    isFresh(each) ? `let ${each} = fresh in ` : `∃${each}:${isTree(each) ? "[name]name" : "name"}. `,
  );
  return binders.join("") + [...conjuncts, value === undefined ? "T" : show(value)].join(" & ");
}

/** The α-tree, with de Bruijn indices. */
function meaning(pattern: Pattern, valuation: Valuation, bound: number[] = []): string {
  const name = (atom: number, around: number[]) =>
    around.includes(atom) ? `#${around.indexOf(atom)}` : `n${atom};`;
  if (typeof pattern === "string")
    return isTree(pattern) ? `λ${name(valuation[pattern], [-1, ...bound])}` : name(valuation[pattern], bound);
  if ("binder" in pattern)
    return `λ${meaning(pattern.body, valuation, [valuation[pattern.binder], ...bound])}`;
  return `(${meaning(pattern.left, valuation, bound)},${meaning(pattern.right, valuation, bound)})`;
}

/** Every extension of the valuation, up to renaming the names that it does not use. */
function* valuations(variables: string[], given: Valuation = {}, used = 0): Generator<[Valuation, number]> {
  if (variables.length === 0) return yield [given, used];
  const [first, ...rest] = variables;
  for (let atom = isFresh(first) ? used : isTree(first) ? -1 : 0; atom <= used; atom++)
    yield* valuations(rest, { ...given, [first]: atom }, Math.max(used, atom + 1));
}

/** The values under one valuation of the context, with names that it does not use numbered as they appear. */
function values({ hidden, constraints, value }: Formula, context: Valuation, used: number) {
  const found = new Set<string>();
  for (const [valuation] of valuations(hidden, context, used)) {
    const holds = (each: Constraint) =>
      "equal" in each
        ? meaning(each.equal[0], valuation) === meaning(each.equal[1], valuation)
        : !meaning(each.in, valuation).includes(`n${valuation[each.fresh]};`);
    if (!constraints.every(holds)) continue;
    const order = new Map<string, number>();
    const renumber = (text: string, atom: string) =>
      Number(atom) < used ? text : `new${order.get(atom) ?? order.set(atom, order.size).size - 1};`;
    found.add(value === undefined ? "T" : meaning(value, valuation).replace(/n(\d+);/g, renumber));
  }
  return found;
}

function generator(seed: number) {
  const { below, pick } = seeded(seed);
  type Shape = "name" | [Shape] | [Shape, Shape];
  const shape = (depth: number): Shape =>
    depth === 0 || below(5) === 0
      ? "name"
      : below(4) === 0
        ? [shape(depth - 1), shape(depth - 1)]
        : [shape(depth - 1)];
  const pattern = (of: Shape, variables: string[]): Pattern => {
    const [names, trees] = [variables.filter((each) => !isTree(each)), variables.filter(isTree)];
    if (of === "name") return pick(names);
    if (of.length === 2) return { left: pattern(of[0], variables), right: pattern(of[1], variables) };
    if (of[0] === "name" && trees.length > 0 && below(3) > 0) return pick(trees);
    return { binder: pick(names), body: pattern(of[0], variables) };
  };
  const formula = (context: string[], hidden: string[], size: number, result?: Shape): Formula => {
    const variables = [...context, ...hidden];
    const constraints = range(size).map((): Constraint => {
      const of = shape(3);
      const [one, other] = [pattern(of, variables), pattern(of, variables)];
      return below(2) === 0
        ? { equal: [one, other] }
        : { fresh: pattern("name", variables) as string, in: one };
    });
    return { hidden, constraints, value: result && pattern(result, variables) };
  };
  return { below, pick, shape, formula };
}

const declare = (context: string[]) =>
  `${context.map((each) => `${each} : ${isTree(each) ? "[name]name" : "name"}`).join(", ")} ⊢ `;

test("a constraint problem has a solution exactly when some valuation satisfies it", async () => {
  const { verdict } = await after("alphaml", "");
  const { below, pick, formula } = generator(1);
  const tally = { proved: 0, "false-claim": 0 };
  for (let round = 0; round < 600 * ROUNDS; round++) {
    const problem = formula([], ["a", "t", "b", pick(["c", "f"]), "d", "u"], 2 + below(7));
    const expected = values(problem, {}, 0).size > 0 ? "proved" : "false-claim";
    assert.is(verdict(`${showFormula(problem)} ⇓ _`), expected, showFormula(problem));
    assert.is.not(verdict(`${showFormula(problem)} ⇓ {}`), expected, showFormula(problem));
    tally[expected]++;
  }
  assert.ok(tally.proved > 100 && tally["false-claim"] > 100, JSON.stringify(tally));
});

test("sets of answers are compared by their instances", async () => {
  const { verdict } = await after("alphaml", "");
  const { below, pick, shape, formula } = generator(2);
  const tally: Record<string, number> = { proved: 0, "false-claim": 0, unknown: 0 };
  for (let round = 0; round < 700 * ROUNDS; round++) {
    const context = pick([
      ["x", "y"],
      ["x", "y", "z"],
      ["x", "y", "t"],
      ["x", "t", "t2"],
    ]);
    const result = pick([undefined, undefined, shape(1), shape(2)]);
    const make = () =>
      formula(
        context,
        pick([[], ["a"], ["a", "b"], ["a", "u"], ["a", "f", "u"], ["u", "f", "a", "g"]]),
        below(3),
        result,
      );
    // Half the time, the claim divides the goal by whether two of its names are the same.
    const goal = make();
    const [one, other] = [0, 1].map(() => pick([...context, ...goal.hidden].filter((each) => !isTree(each))));
    const halves: Constraint[] = [{ equal: [one, other] }, { fresh: one, in: other }];
    const claimed =
      below(2) === 0
        ? halves.map((half) => ({ ...goal, constraints: [half, ...goal.constraints] }))
        : range(1 + below(2)).map(make);
    const worlds = [...valuations(context)].map((world) => ({
      found: values(goal, ...world),
      each: claimed.map((one) => [...values(one, ...world)]),
    }));
    const noneIsEmpty = claimed.every((_, index) => worlds.some(({ each }) => each[index].length > 0));
    const firstIsFound = worlds.every(({ found, each }) => each[0].every((value) => found.has(value)));
    const areEqual = worlds.every(
      ({ found, each }) => [...found].sort().join() === [...new Set(each.flat())].sort().join(),
    );
    const checks: [string, boolean][] = [
      [`{${claimed.map(showFormula).join(", ")}}`, noneIsEmpty && areEqual],
      [showFormula(claimed[0]), firstIsFound && worlds.some(({ each }) => each[0].length > 0)],
      ["_", worlds.every(({ found }) => found.size > 0)],
    ];
    for (const [right, isTrue] of checks) {
      const claim = `${declare(context)}${showFormula(goal)} ⇓ ${right}`;
      const given = verdict(claim);
      tally[given]++;
      assert.is(given, isTrue ? "proved" : "false-claim", claim);
    }
  }
  assert.ok(tally.proved > 300 && tally["false-claim"] > 300, JSON.stringify(tally));
});

test("what follows from equations between unknown trees is what follows for pairs of names", async () => {
  const { verdict } = await after("alphaml", "");
  const { below, pick } = seeded(5);
  const isPair = (variable: string) => /^[pqr]$/.test(variable);
  const namesIn = (variables: string[]) => variables.flatMap((v) => (isPair(v) ? [`${v}1`, `${v}2`] : [v]));
  const tally: Record<string, number> = { proved: 0, "false-claim": 0 };
  for (let round = 0; round < 100 * ROUNDS; round++) {
    const context = pick([
      ["x", "y", "z", "p"],
      ["x", "y", "p", "q"],
    ]);
    const make = (hidden: string[], size: number): Formula => {
      const variables = [...context, ...hidden];
      const name = () => pick(variables.filter((each) => !isPair(each)));
      const under = (depth: number): Pattern => {
        if (depth > 0) return { binder: name(), body: under(depth - 1) };
        const tree = pick(variables.filter(isPair));
        return { left: `${tree}1`, right: `${tree}2` };
      };
      const constraints = range(size).map((): Constraint => {
        const depth = 1 + below(2);
        return below(3) > 0
          ? { equal: [under(depth), under(depth)] }
          : { fresh: name(), in: under(depth - 1) };
      });
      return { hidden, constraints };
    };
    const [given, wanted] = [
      make([], below(4)),
      make(pick([[], ["r"], ["r"], ["a"], ["a", "r"]]), 1 + below(2)),
    ];
    const worlds = [...valuations(namesIn(context))].filter((world) => values(given, ...world).size > 0);
    if (worlds.length === 0) continue;
    const follows = worlds.every(
      (world) => values({ ...wanted, hidden: namesIn(wanted.hidden) }, ...world).size > 0,
    );
    const typed = (variable: string) => `${variable} : ${isPair(variable) ? "name * name" : "name"}`;
    const [assumed, body] = [given, wanted].map((each) =>
      showFormula({ ...each, hidden: [] }).replace(/\((\w)1, \w2\)/g, "$1"),
    );
    const claim = `${context.map(typed).join(", ")}, ${assumed.replace(/T$/, "x = x")} ⊢ ${wanted.hidden.map((each) => `∃${typed(each)}. `).join("")}${body} ⇓ _`;
    const expected = follows ? "proved" : "false-claim";
    assert.is(verdict(claim), expected, claim);
    tally[expected]++;
  }
  assert.ok(tally.proved > 20 && tally["false-claim"] > 20, JSON.stringify(tally));
});

test("printed answers have the instances of the goal, and no others", async () => {
  const { evaluate, holds, verdict } = await after("alphaml", "");
  const { below, pick, shape, formula } = generator(3);
  for (let round = 0; round < 150 * ROUNDS; round++) {
    const context = pick([
      ["x", "y", "z"],
      ["x", "y", "t"],
    ]);
    const goal = formula(
      context,
      pick([
        ["a", "b", "u"],
        ["u", "f", "a"],
      ]),
      1 + below(3),
      pick([undefined, shape(2), shape(3)]),
    );
    const { answers = [], exhaustive } = evaluate(declare(context) + showFormula(goal));
    assert.ok(exhaustive);
    holds(`${declare(context)}${showFormula(goal)} ⇓ {${answers.join(", ")}}`);
    for (const [world, used] of valuations(context)) {
      if (answers.length === 0) assert.is(values(goal, world, used).size, 0);
      else {
        const tree = (atom: number) => (atom < 0 ? "⟨n⟩n" : `⟨n⟩n${atom}`);
        const lets = context.map(
          (each) => `let ${each} = ${isTree(each) ? tree(world[each]) : `n${world[each]}`} in `,
        );
        const claim = `{n, n0, n1, n2 : name} ⊢ ${lets.join("")}(${answers.join(") ∨ (")}) ⇓ _`;
        assert.is(verdict(claim), values(goal, world, used).size > 0 ? "proved" : "false-claim", claim);
      }
    }
  }
});

test("the reduction from three-colouring agrees with colouring directly", async () => {
  const { verdict } = await after("alphaml", 'import "./colouring.nup"');
  const { below } = seeded(4);
  let colourable = 0;
  for (let round = 0; round < 120; round++) {
    const size = 4 + below(14);
    const edges = range(size).flatMap((v) => range(v).flatMap((w) => (below(size) < 4 ? [[v, w]] : [])));
    const colour = (colours: number[]): boolean =>
      colours.length === size ||
      [0, 1, 2].some(
        (next) =>
          edges.every(([v, w]) => v !== colours.length || colours[w] !== next) && colour([...colours, next]),
      );
    const conjuncts = [
      ...range(size).map((v) => `vertex v${v}`),
      ...edges.map(([v, w]) => `v${v} # v${w}`),
      "T",
    ];
    const graph = `λvertex. ∃${range(size)
      .map((v) => `v${v}`)
      .join(" ")}. ${conjuncts.join(" & ")}`;
    assert.is(verdict(`colourable (${graph}) ⇓ {}`), colour([]) ? "false-claim" : "proved", graph);
    if (colour([])) colourable++;
  }
  assert.ok(colourable > 20 && colourable < 100, `${colourable} are colourable`);
});

test.run();
