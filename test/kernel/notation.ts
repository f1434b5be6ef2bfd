// Judgements for tests of the kernel. One identifier is one atom everywhere, bound or free, and scope is not
// checked, so a test can write down captures and ill-formed judgements that the real elaborator never makes.
import { deriveEvaluation } from "../../src/derive/evaluate.ts";
import { contextOf } from "../../src/derive/steps.ts";
import { closeAll } from "../../src/derive/terms.ts";
import { closeAlike, rewrittenGoal, transfer } from "../../src/derive/transfer.ts";
import { meaningOf } from "../../src/derive/written-types.ts";
import { NO_DEFINITIONS } from "../../src/elaborate/scope.ts";
import { elaborateType } from "../../src/elaborate/types.ts";
import * as K from "../../src/kernel/index.ts";
import type { Atom, Judgement, Name, Step, Term, Type, Variable } from "../../src/kernel/index.ts";
import { parse } from "../../src/syntax/combinators.ts";
import * as grammar from "../../src/syntax/grammar.ts";
import type { BinderTree, EntryTree, TermTree, TypeTree } from "../../src/syntax/tree.ts";

const names = new Map([..."abcnmk"].map((label) => [label, K.name(label)]));
const variables = new Map<Type, Map<string, Variable>>();

const typeOf = (tree: TypeTree): Type => meaningOf(elaborateType(tree, NO_DEFINITIONS));

export const type = (text: string): Type => typeOf(parse(grammar.type, grammar.NU_LEXER, text));

/** What an identifier is when nothing binds or lists it. */
const USUAL_TYPES = { x: "ν", y: "ν", z: "ν", p: "o", q: "o", r: "o", f: "ν → o", g: "ν → o", h: "o → ν" };

export function variable(label: string, of: Type = type(USUAL_TYPES[label as "x"])): Variable {
  const known = variables.get(of) ?? new Map<string, Variable>();
  variables.set(of, known.set(label, known.get(label) ?? K.variable(label, of)));
  return known.get(label)!;
}
Object.keys(USUAL_TYPES).forEach((label) => variable(label));

export const name = (label: string): Name => names.get(label)!;

function bound({ pattern }: BinderTree): Variable {
  if (pattern.kind !== "identifier") throw new Error("tests do not use patterns");
  return variable(pattern.text, pattern.type && typeOf(pattern.type));
}

function build(tree: TermTree, scope: readonly Atom[]): Term {
  const part = (inner: TermTree, ...bound: Atom[]) => build(inner, [...bound, ...scope]);
  switch (tree.kind) {
    case "true":
      return K.TRUE;
    case "false":
      return K.FALSE;
    case "new":
      return K.nu(name("n"), name("n"));
    case "identifier":
      return scope.find(({ label }) => label === tree.text) ?? names.get(tree.text) ?? variable(tree.text);
    case "lam": {
      const x = bound(tree);
      return K.lam(x, part(tree.body, x));
    }
    case "nu":
      return K.nu(name(tree.binder.text), part(tree.body));
    case "app":
      return K.app(part(tree.fn), part(tree.arg));
    case "test":
      return K.test(part(tree.left), part(tree.right));
    case "if":
      return K.conditional(part(tree.condition), part(tree.whenTrue), part(tree.whenFalse));
    case "unit":
      return K.UNIT_VALUE;
    case "pair":
      return K.pair(part(tree.left), part(tree.right));
    case "fst":
    case "snd":
      return K.projection(tree.kind, part(tree.whole));
    default:
      throw new Error(`tests do not use ${tree.kind}`);
  }
}

export const term = (text: string): Term => build(parse(grammar.term, grammar.NU_LEXER, text), []);

function span(entries: readonly EntryTree[]): K.Span {
  return K.Span.of(
    entries.map(({ left, right }) => ({ left: left && name(left.text), right: right && name(right.text) })),
  );
}

export function judgement(text: string): Judgement {
  const { context, left, relation, right } = parse(grammar.judgement, grammar.NU_LEXER, text);
  const listed = context?.variables.map(({ word, type }) => variable(word.text, typeOf(type))) ?? [];
  const setting = relation.span
    ? {
        span: span(relation.span.entries),
        ...(relation.span.symmetry && { symmetry: span(relation.span.symmetry) }),
      }
    : { names: K.atomSet(context?.names?.map(({ text }) => name(text)) ?? []) };
  const hypotheses = (context?.hypotheses ?? []).map((hypothesis) => {
    const binders = hypothesis.binders.map(bound);
    const side = (tree: TermTree) => closeAll(binders, build(tree, [...binders.toReversed(), ...listed]));
    return {
      ...{
        relation: hypothesis.relation.relation,
        left: side(hypothesis.left),
        right: side(hypothesis.right),
      },
      ...{ label: hypothesis.label.text, quantified: binders.length },
    };
  });
  const sides = {
    left: build(left, listed),
    right: build(right, listed),
    ...(hypotheses.length > 0 && { hypotheses }),
  };
  return { relation: relation.relation, variables: K.atomSet(listed), ...setting, ...sides } as Judgement;
}

/** A derivation of a judgement whose sides are alike, or become so when they are evaluated. */
export function given(text: string): Step {
  const goal = judgement(text);
  const alike = closeAlike(goal);
  if (alike !== undefined) return alike;
  const left = deriveEvaluation(contextOf(goal, "left"), goal.left).proof;
  const right = deriveEvaluation(contextOf(goal, "right"), goal.right).proof;
  const rest = closeAlike(rewrittenGoal(goal, left, right));
  if (rest === undefined) throw new Error(`no easy derivation of ${text}`);
  return transfer(goal, left, rest, right);
}

/** One step. A premise written as text is derived by `given`. */
export function by(
  rule: string,
  goal: string,
  premises: (string | Step)[] = [],
  details: Partial<Step> = {},
): Step {
  const derived = premises.map((premise) => (typeof premise === "string" ? given(premise) : premise));
  return { rule, conclusion: judgement(goal), premises: derived, ...details };
}

/** A theorem does not keep its derivation, and a certificate needs it. */
export const DERIVATIONS = new WeakMap<K.Theorem, Step>();

export function theoremOf(derivation: Step, allowed: readonly K.Extension[] = []): K.Theorem {
  const theorem = K.check(derivation, allowed);
  DERIVATIONS.set(theorem, derivation);
  return theorem;
}
