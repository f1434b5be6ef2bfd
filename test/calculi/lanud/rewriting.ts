// A second account of λανδ for the tests: named terms, the conversions of Figures 5 and 10 one at a time, and random
// well-typed terms. It shares no code with the implementation.

export type Type = string | ["→", Type, Type] | ["×", Type, Type] | [".", Type];
/** `binds` are bound in the last part. Identifiers are terms whose `op` is "id". */
export type Term = { op: string; parts: Term[]; binds: string[]; id?: string };
export type Pick = (bound: number) => number;

const node = (op: string, ...parts: Term[]): Term => ({ op, parts, binds: [] });
const binder = (op: string, binds: string[], ...parts: Term[]): Term => ({ op, parts, binds });
const id = (name: string): Term => ({ op: "id", parts: [], binds: [], id: name });
const nu = (name: string, body: Term) => binder("ν", [name], body);
const ANON = nu("a0", id("a0"));

let counter = 0;
/** Names start with `a`, and variables with `x`. */
const fresh = (like: string) => `${like[0]}${++counter}`;
const isName = (term: Term) => term.id?.[0] === "a";
const isAnon = (term: Term) => term.op === "ν" && term.parts[0].id === term.binds[0];

export function showType(type: Type): string {
  if (typeof type === "string") return type;
  return type[0] === "."
    ? `(Name.${showType(type[1])})`
    : `(${showType(type[1])} ${type[0]} ${showType(type[2])})`;
}

export function show(term: Term): string {
  const [p, q, r] = term.parts.map(show);
  const [first, second] = term.binds;
  const forms: Record<string, string | undefined> = {
    id: term.id,
    λ: `λ${first} → ${p}`,
    ν: `ν${first}. ${p}`,
    α: `α${first}. ${p}`,
    let: `let ⟨${first}⟩${second} = ${p} in ${q}`,
    app: `${p} ${q}`,
    pair: `${p}, ${q}`,
    unit: "",
    "=": `${p} = ${q}`,
    if: `if ${p} then ${q} else ${r}`,
    swap: `(${p} ≀ ${q}) ${r}`,
  };
  return term.id ?? `(${forms[term.op] ?? [term.op, ...term.parts.map(show)].join(" ")})`;
}

export const size = (term: Term): number => term.parts.reduce((sum, part) => sum + size(part), 1);

function occurs(name: string, term: Term): boolean {
  const hidden = (index: number) => index === term.parts.length - 1 && term.binds.includes(name);
  return term.id === name || term.parts.some((part, index) => !hidden(index) && occurs(name, part));
}

/** Renames every binder on the way, so nothing is captured. */
function substitute(term: Term, map: Record<string, Term>): Term {
  if (term.id !== undefined) return map[term.id] ?? term;
  const binds = term.binds.map(fresh);
  const inner = { ...map, ...Object.fromEntries(term.binds.map((old, index) => [old, id(binds[index])])) };
  const parts = term.parts.map((part, index) =>
    substitute(part, index === term.parts.length - 1 ? inner : map),
  );
  return { op: term.op, binds, parts };
}

/** The result of one conversion at the root, from left to right. */
function contract(redex: Term): Term | undefined {
  const term = substitute(redex, {});
  const { op, parts, binds } = term;
  const [p, q, r] = parts;
  const last = parts.at(-1)!;
  const pushed = (wrap: (part: Term) => Term) =>
    ["λ", "α", "pair", "unit", "V", "A", "L", "Z", "S"].includes(last.op)
      ? { ...last, parts: last.parts.map(wrap) }
      : undefined;
  if (op === "ν") return occurs(binds[0], p) ? pushed((part) => nu(binds[0], part)) : p;
  if (op === "swap") {
    const swap = (part: Term) => node("swap", p, q, part);
    if (r.op === "λ") return pushed((body) => swap(substitute(body, { [r.binds[0]]: swap(id(r.binds[0])) })));
    if (isName(r)) return r.id === p.id ? q : r.id === q.id ? p : r;
    return isAnon(r) || r.op === "True" || r.op === "False" ? r : pushed(swap);
  }
  if (op === "if") return p.op === "True" ? q : p.op === "False" ? r : undefined;
  if (op === "=" && parts.every((part) => isName(part) || isAnon(part)))
    return node(p.id === q.id ? "True" : "False");
  if (op === "app" && p.op === "λ") return substitute(p.parts[0], { [p.binds[0]]: q });
  if ((op === "pr1" || op === "pr2") && p.op === "pair") return p.parts[op === "pr1" ? 0 : 1];
  if (op === "let" && p.op === "α")
    return nu(
      binds[0],
      substitute(q, { [binds[1]]: substitute(p.parts[0], { [p.binds[0]]: id(binds[0]) }) }),
    );
  if (op !== "lrec" && op !== "nrec") return undefined;
  const again = (part: Term) => node(op, ...parts.slice(0, -1), part);
  const [inner] = last.parts;
  if (last.op === "V" || (last.op === "Z" && inner.op === "unit")) return node("app", p, inner);
  if (last.op === "S") return node("app", q, again(inner));
  if (last.op === "A" && inner.op === "pair") return node("app", q, node("pair", ...inner.parts.map(again)));
  if (last.op === "L" && inner.op === "α")
    return node("app", r, binder("α", inner.binds, again(inner.parts[0])));
  return undefined;
}

function replacing(term: Term, index: number, part: Term): Term {
  return { ...term, parts: term.parts.with(index, part) };
}

/** Every term that is one conversion away, the structural ones in both directions. */
export function neighbours(term: Term): Term[] {
  const [body] = term.parts;
  const here = term.id === undefined && term.parts.length > 0 ? [contract(term)] : [];
  if (term.op === "ν" && body.op === "ν") here.push(nu(body.binds[0], nu(term.binds[0], body.parts[0])));
  if (term.op === "app") here.push(nu(fresh("a"), term));
  const inside = term.parts.flatMap((part, index) =>
    neighbours(part).map((next) => replacing(term, index, next)),
  );
  return [...here.filter((next) => next !== undefined), ...inside];
}

/** Innermost first. It gives up on a term that grows too much. */
export function normalForm(start: Term): Term | undefined {
  let fuel = 20_000;
  const go = (term: Term): Term => {
    if (fuel < 0 || term.parts.length === 0) return term;
    const inner = { ...term, parts: term.parts.map(go) };
    fuel -= size(inner);
    const next = fuel < 0 ? undefined : contract(inner);
    if (next !== undefined) return go(next);
    return inner;
  };
  const normal = go(start);
  return fuel < 0 ? undefined : normal;
}

/** The same text for two normal forms exactly when they are structurally congruent: every order of `ν`s is tried. */
export function canonical(term: Term, names: Record<string, string> = {}, depth = 0): string {
  if (term.id !== undefined) return names[term.id] ?? term.id;
  const under = (binds: string[]) => ({
    ...names,
    ...Object.fromEntries(binds.map((b, i) => [b, `#${depth + i}`])),
  });
  if (term.op === "ν") {
    const block: string[] = [];
    let body = term;
    for (; body.op === "ν"; body = body.parts[0]) block.push(body.binds[0]);
    const texts = orders(block).map((order) => canonical(body, under(order), depth + block.length));
    return `ν${block.length}(${texts.sort()[0]})`;
  }
  const parts = term.parts.map((part, index) =>
    canonical(part, index === term.parts.length - 1 ? under(term.binds) : names, depth + term.binds.length),
  );
  return `${term.op}(${parts.join()})`;
}

function orders(items: string[]): string[][] {
  if (items.length < 2) return [items];
  return items.flatMap((item, index) => orders(items.toSpliced(index, 1)).map((rest) => [item, ...rest]));
}

/** The term with one occurrence of a name changed to another name in scope. */
export function mutated(term: Term, pick: Pick, names = NAMES): Term {
  if (isName(term)) return id(names[pick(names.length)]);
  if (term.parts.length === 0) return term;
  const index = pick(term.parts.length);
  const bound = index === term.parts.length - 1 ? term.binds.filter((name) => name[0] === "a") : [];
  return replacing(term, index, mutated(term.parts[index], pick, [...names, ...bound]));
}

const NAMES = ["aa", "ab"];
const VARIABLES: [string, Type][] = [
  ["xn", "Name"],
  ["xb", "Bool"],
  ["xt", "Lam"],
  ["xy", [".", "Lam"]],
  ["xf", ["→", "Name", ["→", "Name", "Bool"]]],
  ["xg", ["→", "Name", ["×", "Lam", "Lam"]]],
  ["xh", ["→", ["→", "Name", "Name"], "Nat"]],
];
export const CONTEXT = `{${NAMES}}, ${VARIABLES.map(([name, type]) => `${name} : ${showType(type)}`).join(", ")} ⊢`;

export function randomType(pick: Pick, depth = 2): Type {
  const inner = () => randomType(pick, depth - 1);
  const choice = pick(depth === 0 ? 5 : 9);
  if (choice < 5) return ["Name", "Name", "Bool", "Lam", "Nat"][choice];
  return choice < 7 ? ["→", inner(), inner()] : choice === 7 ? ["×", inner(), inner()] : [".", inner()];
}

export function randomTerm(
  type: Type,
  pick: Pick,
  depth: number,
  names = NAMES,
  variables = VARIABLES,
): Term {
  const sub = (wanted: Type, moreNames: string[] = [], more: [string, Type][] = []) =>
    randomTerm(wanted, pick, depth - 1, [...names, ...moreNames], [...variables, ...more]);
  const name = () => id(names[Math.max(pick(names.length), pick(names.length))]);
  const [a, x, other] = [fresh("a"), fresh("x"), randomType(pick, 1)];
  const uses = variables.flatMap(([variable, declared]) => {
    const args: Type[] = [];
    let result = declared;
    for (; showType(result) !== showType(type) && result[0] === "→"; result = result[2]) args.push(result[1]);
    const fits = showType(result) === showType(type) && (depth > 0 || args.length === 0);
    return fits ? [() => args.reduce<Term>((fn, arg) => node("app", fn, sub(arg)), id(variable))] : [];
  });
  const introduce = (): Term => {
    if (type === "Name") return pick(8) === 0 ? ANON : name();
    if (type === "Bool")
      return depth > 0 ? node("=", sub("Name"), sub("Name")) : node(pick(2) ? "True" : "False");
    if (type === "Nat") return depth > 0 && pick(3) ? node("S", sub("Nat")) : node("Z", node("unit"));
    if (type === "Lam") {
      const tag = depth > 0 ? pick(3) : 0;
      return node("VAL"[tag], sub((["Name", ["×", "Lam", "Lam"], [".", "Lam"]] as Type[])[tag]));
    }
    if (type[0] === "→") return binder("λ", [x], sub(type[2], [], [[x, type[1]]]));
    return type[0] === "×" ? node("pair", sub(type[1]), sub(type[2])) : binder("α", [a], sub(type[1], [a]));
  };
  const use = () => (uses.length > 0 ? uses[Math.max(pick(uses.length), pick(uses.length))]() : introduce());
  const restrict = () => nu(a, sub(type, [a]));
  const anyType = [
    restrict,
    restrict,
    () => node("swap", name(), name(), sub(type)),
    () => node("app", sub(["→", other, type]), sub(other)),
    () => node("app", sub(["→", other, type]), sub(other)),
    () => (pick(2) ? node("pr1", sub(["×", type, other])) : node("pr2", sub(["×", other, type]))),
    () => binder("let", [a, x], sub([".", other]), sub(type, [a], [[x, other]])),
    () => node("if", sub("Bool"), sub(type), sub(type)),
    () => {
      const half = (wanted: Type) => randomTerm(wanted, pick, depth - 2, names, variables);
      if (pick(2)) return node("nrec", binder("λ", [x], half(type)), half(["→", type, type]), sub("Nat"));
      const cases = (["Name", ["×", type, type], [".", type]] as Type[]).map((from) =>
        half(["→", from, type]),
      );
      return node("lrec", ...cases, sub("Lam"));
    },
  ];
  const choices = [introduce, introduce, use, use, ...(depth > 0 ? anyType : [])];
  return choices[pick(choices.length)]();
}
