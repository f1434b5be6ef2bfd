import * as assert from "uvu/assert";
import { letVariable, metavariable, newName } from "../../src/derive/atoms.ts";
import { contextOf, withSides } from "../../src/derive/steps.ts";
import { close, mapParts } from "../../src/derive/terms.ts";
import { readJudgement } from "../../src/elaborate/read.ts";
import * as K from "../../src/kernel/index.ts";
import type { Atom, Judgement, Name, Span, Term } from "../../src/kernel/index.ts";
import { printJudgement } from "../../src/syntax/printer.ts";
import { suite } from "../harness.ts";
import { setting } from "../hunt/settings.ts";
import { atomsOf, NAMES, Random, VARIABLES } from "../hunt/random.ts";
import { plain, replaced } from "../kernel/plain.ts";

const test = suite("printing, then parsing");

/** Labels that clash, that the printer's numbering could clash with, and that are keywords in types. */
const LABELS = ["x", "x", "x1", "x2", "x10", "n", "o", "name", "é", "x'", "_", "名", "v"];
const RELATIONS = ["equal", "equivalent", "distinct", "related", "predicated"] as const;
const ASCII = { λ: "\\", "→": "->", "×": "*", "⊢": "|-", "≡": "==", "≈": "~~", "≉": "!~" };

/** The same judgement over new atoms with random labels, some of them `let` variables and metavariables. */
function relabelled(random: Random, judgement: Judgement): Judgement {
  const like = (atom: Atom, free: boolean): Atom => {
    const label = random.pick(LABELS);
    if (atom.kind === "name") return K.name(label);
    const { type } = atom;
    if (free && type.kind === "arrow" && judgement.relation !== "distinct" && random.oneIn(2)) {
      return metavariable(label, type, type.from === K.BOOL ? random.below(2) : 1);
    }
    return (random.oneIn(2) ? letVariable : K.variable)(label, type);
  };
  const atoms = new Map([...NAMES, ...VARIABLES].map((atom) => [atom, like(atom, true)]));
  const copy = (term: Term, scope: Map<Atom, Atom>): Term => {
    if (K.isAtom(term)) return scope.get(term)!;
    if (term.kind === "constant") return term;
    if (K.isCompound(term)) return mapParts(term, (part) => copy(part, scope));
    if (term.kind === "nu" && term.body === term.binder && random.oneIn(2)) return newName();
    // A binder may be the very atom that it shadows.
    const outer = scope.get(term.binder);
    const binder = outer && random.oneIn(2) ? outer : like(term.binder, false);
    return close(binder, copy(term.body, new Map(scope).set(term.binder, binder)));
  };
  const set = <A extends Atom>(old: K.AtomSet<A>) =>
    K.atomSet(old.toArray().map((atom) => atoms.get(atom) as A));
  const span = (old: Span) =>
    K.Span.of(
      old
        .entries()
        .map(({ left, right }) => ({ left: atoms.get(left!) as Name, right: atoms.get(right!) as Name })),
    );
  const names = K.isRelational(judgement)
    ? { span: span(judgement.span), ...("symmetry" in judgement && { symmetry: span(judgement.symmetry) }) }
    : { names: set(judgement.names) };
  const [left, right] = [copy(judgement.left, atoms), copy(judgement.right, atoms)];
  return { ...judgement, ...names, variables: set(judgement.variables), left, right };
}

function randomJudgement(random: Random): Judgement {
  const base = setting(random, random.pick(RELATIONS));
  const wellFormed =
    !("symmetry" in base) || base.span.pairs().every(({ left }) => base.symmetry.rightOf(left) === left);
  if (!wellFormed) return randomJudgement(random);
  const variables = base.relation === "distinct" ? base.variables.without(VARIABLES.at(-1)!) : base.variables;
  const type = random.type();
  const [left, right] = (["left", "right"] as const).map((side) =>
    random.term(type, atomsOf({ names: contextOf(base, side).names, variables }), random.below(7)),
  );
  return relabelled(random, withSides(base, left, right, variables));
}

/** A judgement with each free atom replaced by its place in the context or the span. */
function meaning(judgement: Judgement): unknown {
  const variables = judgement.variables.toArray();
  const listed = (side: "left" | "right") =>
    K.isRelational(judgement)
      ? judgement.span.entries().map((entry) => entry[side])
      : judgement.names.toArray();
  const side = (which: "left" | "right") => {
    const places = [...variables, ...listed(which)].map(
      (atom, at) => [atom ? plain(atom) : "", `@${at}`] as const,
    );
    return [listed(which).map(Boolean), replaced(plain(judgement[which]), new Map(places))];
  };
  const symmetry = "symmetry" in judgement ? judgement.symmetry.entries() : [];
  return [
    judgement.relation,
    variables.map((x) => plain(K.lam(x, x))),
    side("left"),
    side("right"),
    symmetry.map(({ left, right }) => [listed("left").indexOf(left), listed("left").indexOf(right)]),
  ];
}

function inAscii(text: string): string {
  return text
    .replace(/(?<=[:→×,[] ?\(*)ν(?=[ .,)\]])/g, "name")
    .replaceAll("ν", "nu ")
    .replace(/[λ→×⊢≡≈≉]/g, (symbol) => ASCII[symbol as "λ"]);
}

test("a judgement of any kind parses back to itself, whatever its labels", () => {
  const random = new Random(1);
  const printed = Array.from({ length: 1_500 }, () => {
    const judgement = randomJudgement(random);
    const text = printJudgement(judgement);
    const read = readJudgement(text);
    assert.equal(meaning(read), meaning(judgement), text);
    assert.is(printJudgement(read), text);
    assert.equal(meaning(readJudgement(inAscii(text))), meaning(judgement), inAscii(text));
    return text;
  }).join("\n");
  for (const feature of ["let ", "new", "[] :", "[ν] :", "'a", " | ", "x3"])
    assert.ok(printed.includes(feature), feature);
});

test("what the user wrote is kept", () => {
  for (const text of [
    "{key, nil}, p : (ν → ν) → o ⊢ νk. p (λx:ν. if x = k then key else nil) ≈ let y = new in y = y",
    "M[ν] : 'a, N[] : ν ⊢ let x = N in M[x] ≡ (λx:ν. M[x]) N",
    "⊢ λx:ν. λx:ν. x ~[a^b, ^c, <d, >d] λy:ν. λx:ν. x",
    "f : ν → o ⊢ f n ~[<n, <m | n^m, m^n] true",
  ]) {
    assert.is(printJudgement(readJudgement(text)), text);
  }
});

test.run();
