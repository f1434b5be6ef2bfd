// Seeded judgements whose sides differ only behind a chain of private keys. With `broken`, one link of the chain asks
// for a key that is never shown, and then the sides are equivalent.
import { Random } from "../../../src/auto/refute/sampling/random.ts";
import { upTo } from "./support.ts";

export function shuffled<T>(items: readonly T[], random: Random): T[] {
  const result: T[] = [];
  for (const item of items) result.splice(random.below(result.length + 1), 0, item);
  return result;
}

interface Shape {
  readonly parameters: string;
  /** What the term is given as keys. The first one selects the branch. */
  readonly keys: readonly string[];
  /** Ways to show a key to the context. `held` is one that it has already. */
  readonly shows: readonly ((key: string, held: string) => string)[];
  /** What the last branch gives on each side, and what a wrong key gives. */
  readonly ends?: readonly [string, string, string];
}

const plain: Shape = { parameters: "λx:ν. λy:ν. λf:ν → o.", keys: ["x", "y"], shows: [(key) => `f ${key}`] };

export const LOCKS: Record<string, Shape> = {
  plain,
  "three keys at once": { ...plain, parameters: "λx:ν. λy:ν. λz:ν. λf:ν → o.", keys: ["x", "y", "z"] },
  "the callback first": { ...plain, parameters: "λf:ν → o. λy:ν. λx:ν." },
  "several callbacks": {
    parameters: "λg:ν → ν → o. λx:ν. λf:ν → o. λy:ν. λe:ν → ν.",
    keys: ["x", "y"],
    shows: [
      (key) => `f ${key}`,
      (key, held) => `g ${held} ${key}`,
      (key) => `e ${key} = ${key}`,
      (key, held) => `e ${key} = ${held}`,
      (key, held) => `(if g ${held} ${held} then f ${key} else false)`,
    ],
  },
  "decoy calls": {
    ...plain,
    shows: [
      (key) => `(if f new then f ${key} else false)`,
      (key) => `(if f ${key} then false else f new)`,
      (key) => `(let b = f d in f ${key})`,
      (key, held) => `(if f ${held} then f ${key} else false)`,
    ],
  },
  "callbacks that give names": {
    parameters: "λx:ν. λy:ν. λf:ν → ν.",
    keys: ["x", "y"],
    shows: [(key) => `(if f ${key} = x then x else new)`, (key) => `f ${key}`],
    ends: ["x", "new", "new"],
  },
  "keys inside functions": {
    parameters: "λx:ν. λy:ν. λf:(ν → ν) → o.",
    keys: ["x", "y"],
    shows: [(key, held) => `f (λz:ν. if z = ${held} then ${key} else new)`],
  },
  "a challenge at each level": {
    parameters: "λx:ν. λy:ν. λg:(ν → ν) → ν. λf:ν → o.",
    keys: ["x", "y"],
    shows: [(key) => `(νn. g (λz:ν. if z = x then n else new) = n ∧ f ${key})`],
  },
  "keys in tuples": {
    parameters: "λp:ν × ν × (ν × o × ν → unit × o).",
    keys: ["p.1", "p.2.1"],
    shows: [(key, held) => `(p.2.2 (${key}, true, ${held})).2`, (key) => `(p.2.2 (new, false, ${key})).2`],
  },
};

/** Each branch opens for one key, perhaps with earlier ones, and shows the next key to a callback. */
export function lock(shape: Shape, depth: number, seed: number, broken = false): string {
  const random = new Random(seed);
  const [opened, shut, wrong] = shape.ends ?? ["true", "false", "false"];
  const [selector, ...others] = shape.keys;
  const gap = broken ? random.below(depth + 1) : -1;
  const held = (level: number) => `k${random.below(level + 1)}`;
  const branch = (level: number, body: string) => {
    const asked = others.filter((_, at) => random.chance(0.6) || (level === gap && at === 0));
    const guards = asked.map((key) => `if ${key} = ${level === gap ? "s0" : held(level)} then `);
    return `if ${selector} = k${level} then (${guards.join("")}${body}${` else ${wrong}`.repeat(guards.length)})`;
  };
  const branches = [
    ...upTo(depth).map((level) => branch(level, random.pick(shape.shows)(`k${level + 1}`, held(level)))),
    branch(depth, "END"),
    `if ${selector} = s1 then ${shape.shows[0]("s0", "s1")}`,
    // These give keys that open nothing.
    ...upTo(depth >> 2).map((at) => `if ${selector} = d${at} then ${shape.shows[0](`d${at + 1}`, `d${at}`)}`),
  ];
  const names = [...upTo(depth + 1).map((at) => `k${at}`), ...upTo(1 + (depth >> 2)).map((at) => `d${at}`)];
  const first = `if ${others[0]} = k0 then ${shape.shows[0]("d0", "k0")} else ${shape.shows[0]("k0", others[0])}`;
  const body = [...shuffled(branches, random), first].join(" else ");
  const side = `ν${shuffled([...names, "d", "s0", "s1"], random).join(" ")}. ${shape.parameters} ${body}`;
  return `⊢ ${side.replace("END", opened)} ≈ ${side.replace("END", shut)}`;
}

export const CHAINS = ["in order", "shuffled", "made in each call", "in a tuple"] as const;

/** `p` is given a first key, each further key encrypted under the one before, and a test for the last. */
export function chain(kind: (typeof CHAINS)[number], length: number, seed: number, broken = false): string {
  const random = new Random(seed);
  const gap = broken ? random.below(length) : -1;
  const links = upTo(length).map((at) => `(encrypt ${at === gap ? "s" : `k${at}`} k${at + 1})`);
  const given = ["k0", ...(kind === "in order" ? links : shuffled(links, random)), "(λx:ν. END)"];
  const types = ["ν", ...links.map(() => "(ν → ν)"), "(ν → o)"];
  const names = `νs ${upTo(length + 1)
    .map((at) => `k${at}`)
    .join(" ")}.`;
  const parameter = `λp:${types.join(kind === "in a tuple" ? " × " : " → ")} → o.`;
  const side = [
    "let encrypt = λk:ν. λm:ν. λx:ν. if x = k then m else new in",
    ...(kind === "made in each call" ? [parameter, names] : [names, parameter]),
    kind === "in a tuple" ? `p (${given.join(", ")})` : `p ${given.join(" ")}`,
  ].join(" ");
  return `⊢ (${side.replace("END", `x = k${length}`)}) ≈ (${side.replace("END", "false")})`;
}
