// Random terms of `calculus state`, as text in which every part has its parentheses.
import type { Random } from "../hunt/random.ts";

type Type = "int" | "o" | "unit" | "ν" | "int ref" | "int list" | "int → int" | "unit → unit" | "int × o";
const TYPES: Type[] = ["int", "o", "unit", "ν", "int ref", "int list", "int → int", "unit → unit", "int × o"];

/** Labels that clash with each other, and with those of the sugar. */
const LABELS = ["x", "x", "x1", "p", "u", "loop", "rest", "list", "int", "c"];

type Scope = ReadonlyMap<string, Type>;

export function randomStateTerm(random: Random, depth: number, wanted: Type = random.pick(TYPES)): string {
  function term(type: Type, scope: Scope, left: number): string {
    const part = (of: Type, ...bound: [string, Type][]) =>
      `(${term(of, new Map([...scope, ...bound]), left - 1)})`;
    const [x, y, other] = [random.pick(LABELS), random.pick(["y", "x2", "tail"]), random.pick(TYPES)];
    const leaves: Record<Type, () => string> = {
      int: () => String(random.below(7) - 2),
      o: () => random.pick(["true", "false"]),
      unit: () => "()",
      ν: () => "new",
      "int ref": () => `ref ${part("int")}`,
      "int list": () => "([] : int list)",
      "int → int": () => `λ${x}:int. ${part("int", [x, "int"])}`,
      "unit → unit": () => `λ(). ${part("unit")}`,
      "int × o": () => `(${part("int")}, ${part("o")})`,
    };
    const known = [...scope].filter(([, its]) => its === type).map(([label]) => label);
    if (left <= 0) return known.length > 0 && !random.oneIn(3) ? random.pick(known) : leaves[type]();
    const infix = (of: Type, ...operators: string[]) => `${part(of)} ${random.pick(operators)} ${part(of)}`;
    const own: Partial<Record<Type, (() => string)[]>> = {
      int: [
        () => infix("int", "+", "-", "*", "/", "mod"),
        () => `-${part("int")}`,
        () => `!${part("int ref")}`,
        () => `${part("int → int")} ${part("int")}`,
        () => `(!(ref ${part("int × o")})).1`,
      ],
      o: [
        () => infix("int", "<", "≤", ">", "≥"),
        () => infix(random.pick(["int", "o", "unit", "ν", "int ref"]), "=", "≠"),
        () => infix("o", "∧", "∨", "⇔"),
        () => `¬${part("o")}`,
      ],
      unit: [
        () => `${part("int ref")} := ${part("int")}`,
        () => `if ${part("o")} then ${part("unit")}`,
        () => `while ${part("o")} do ${part(other)} done`,
        () => `${part("unit → unit")} ()`,
      ],
      "int list": [() => `${part("int")} :: ${part(type)}`, () => `[${part("int")}, ${part("int")}]`],
    };
    const arms = () => [`[] → ${part(type)}`, `${x} :: ${y} → ${part(type, [x, "int"], [y, "int list"])}`];
    const self: [string, Type] = [x, "int → int"];
    const general = [
      () => `${part(other)}; ${part(type)}`,
      () => `if ${part("o")} then ${part(type)} else ${part(type)}`,
      () => `let ${x} = ${part(other)} in ${part(type, [x, other])}`,
      () => `let (${x}, ${y}) = ${part("int × o")} in ${part(type, [x, "int"], [y, "o"])}`,
      () => `let rec ${x} (${y} : int) : int = ${part("int", self, [y, "int"])} in ${part(type, self)}`,
      () => `match ${part("int list")} with ${(random.oneIn(2) ? arms() : arms().reverse()).join(" | ")}`,
      () => `ν${x}. ${part(type, [x, "ν"])}`,
      () => (random.oneIn(4) ? `(⊥ : ${type})` : leaves[type]()),
    ];
    return random.pick(random.oneIn(2) ? general : (own[type] ?? [leaves[type]]))();
  }
  return term(wanted, new Map(), depth);
}
