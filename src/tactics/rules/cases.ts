// Splitting a goal on the values of a variable, or of a term.
import P from "parsimmon";
import { arityOf } from "../../derive/atoms.ts";
import { step } from "../../derive/steps.ts";
import { isRelational } from "../../kernel/index.ts";
import type { Judgement, Step, Term, Type, Variable } from "../../kernel/index.ts";
import { select, tokenAfter, type Lookahead, type Parser, onSameLine } from "../../syntax/combinators.ts";
import { term } from "../../syntax/grammar.ts";
import { writtenTypeOf } from "../../derive/definitions.ts";
import { AS_DECLARED, printType } from "../../syntax/printer.ts";
import { fail, type Range, type Word } from "../../syntax/problem.ts";
import type { TermTree } from "../../syntax/tree.ts";
import { endsTactic, optionalWord, someWords, word } from "../engine/arguments.ts";
import { NO_PATTERNS } from "../diagnosis/foreign.ts";
import { generalised, readSubject, type Subject } from "./generalize.ts";
import type { Surroundings } from "../nu/goal.ts";
import { relationally, USE_CONTEXT } from "./goal-kinds.ts";
import type { Invocation } from "../nu/invocation.ts";
import { byCases, casesOf, hasCases, isTuple } from "./splitting.ts";
import { tactic, type Tactic } from "../nu/tactic.ts";

/** Splits on each variable in turn. Without `chosen`, the tuples inside a tuple are taken apart too. */
function split(
  call: Invocation,
  whole: Judgement,
  variables: readonly Variable[],
  chosen?: readonly Word[],
): Step {
  function from(
    goal: Judgement,
    around: Surroundings,
    [x, ...rest]: readonly Variable[],
    labels: string[],
  ): Step {
    if (x === undefined)
      return call.subgoal(goal, labels.length === 0 ? undefined : labels.join(" "), around);
    const proofs = casesOf(goal, around, x, chosen).map((each) => {
      const nested = each.value.variables
        .toArray()
        .filter(({ type }) => chosen === undefined && isTuple(type));
      return from(each.goal, each.around, [...nested, ...rest], labels.concat(each.label ?? []));
    });
    return byCases(goal, around, x, proofs);
  }
  return from(whole, call.surroundings, variables, []);
}

function wrongType(call: Invocation, at: Range, found: Term, needed: string): never {
  const advice = hasCases(found.type)
    ? "`cases` takes that too."
    : "Only booleans, names and tuples have cases. Try `cong` or `simp`.";
  const note = `${call.quote(found)} has type \`${printType(writtenTypeOf(found), AS_DECLARED)}\`. ${advice}`;
  return fail("variable-type", `\`${call.name.text}\` needs ${needed}`, at, note);
}

function subjectOf(call: Invocation, tree: TermTree): Subject {
  if (tree.kind === "identifier" && !call.isDefinition(tree)) call.variable(tree);
  return readSubject(call, tree);
}

/** `cases x y` lists two subjects and `cases f x` is one, so the type of the first decides. */
function subjectsOf(call: Invocation, tree: TermTree): Subject[] {
  const listed = [tree];
  for (let head = tree; head.kind === "app"; head = head.fn) listed.splice(0, 1, head.fn, head.arg);
  const isPatternWord = (each: TermTree): boolean =>
    each.kind === "identifier" &&
    ["with", "as"].includes(each.text) &&
    !call.isDefinition(each) &&
    call.naming("left").atomCalled(each.text) === undefined;
  const stray = listed.find(isPatternWord);
  if (stray !== undefined) fail("syntax", "`cases` takes no patterns", stray, NO_PATTERNS);
  const first = subjectOf(call, listed[0] as TermTree);
  if (listed.length > 1 && first.left.type.kind === "arrow") return [readSubject(call, tree)];
  return [first, ...listed.slice(1).map((each) => subjectOf(call, each))];
}

function cases(call: Invocation, tree: TermTree): Step {
  const subjects = subjectsOf(call, tree);
  for (const subject of subjects)
    if (!hasCases(subject.left.type)) wrongType(call, subject, subject.left, "a boolean, a name or a tuple");
  if (new Set(subjects.map(({ left }) => left)).size < subjects.length)
    call.fail("listed-twice", "a variable is listed twice", "Remove one of them.");
  function prove(goal: Judgement, variables: readonly Variable[] = []): Step {
    const next = subjects[variables.length];
    if (next === undefined) return split(call, goal, variables);
    if (next.left.kind === "variable") return prove(goal, [...variables, next.left]);
    return generalised(call, goal, next, undefined, (general, x) => prove(general, [...variables, x]));
  }
  const { goal } = call;
  // The paper splits `≈` under the identity span, where no `≈` hypothesis could be used.
  const isPapers =
    call.surroundings.hypotheses.length === 0 &&
    subjects.every(({ left }) => left.kind === "variable") &&
    !subjects.every(({ left }) => isTuple(left.type));
  return goal.relation === "distinct" || (goal.relation === "equivalent" && isPapers)
    ? relationally(call, (related) => prove(related))
    : prove(goal);
}

/** Whether only identifiers are left of the tactic. They end with its line, where a term might go on. */
function onlyWordsFollow(start: Lookahead): boolean {
  let ahead = start;
  while (ahead.next.kind === "identifier" && onSameLine(ahead))
    ahead = { text: ahead.text, offset: ahead.next.end, next: tokenAfter(ahead, ahead.next) };
  return endsTactic(ahead);
}

const wordsAsTerm = someWords("a variable or a term").map((written) =>
  written
    .map(({ text, start, end }): TermTree => ({ kind: "identifier", text, start, end }))
    .reduce((fn, arg) => ({ kind: "app", fn, arg, start: fn.start, end: arg.end })),
);

function variableOf(
  call: Invocation,
  written: Word,
  fits: (type: Type) => boolean,
  needed: string,
): Variable {
  const x = call.variable(written);
  if (arityOf(x) !== undefined) {
    const message = `\`${written.text}\` stands for any term, and \`${call.name.text}\` needs a variable`;
    fail("variable-type", message, written, "`cases` takes a term too.");
  }
  return fits(x.type) ? x : wrongType(call, written, x, needed);
}

function rule(usage: string, summary: string, kind: "bool" | "name"): Tactic {
  const args = P.seq(word("a variable"), kind === "name" ? optionalWord : P.succeed(undefined));
  return tactic(usage, summary, args, (call, [written, fresh]) => {
    const needed = `a variable of type \`${kind === "bool" ? "o" : "ν"}\``;
    const x = variableOf(call, written, (type) => type.kind === kind, needed);
    const prove = (goal: Judgement): Step => split(call, goal, [x], fresh && [fresh]);
    const { goal } = call;
    if (usage.startsWith("rel_")) return relationally(call, prove);
    if (usage.startsWith("equiv_"))
      return goal.relation === "equivalent"
        ? prove(goal)
        : call.needs("a goal with `≈`", "`cases` works on the others.");
    if (isRelational(goal) || goal.relation === "distinct")
      return call.needs(
        "a goal with `≡` or `≈`",
        isRelational(goal) ? "`cases` works under a span too." : USE_CONTEXT,
      );
    if (goal.relation === "equal" || call.surroundings.hypotheses.length > 0) return prove(goal);
    return step("equiv_eq", goal, [prove({ ...goal, relation: "equal" })]);
  });
}

const tupleCases = P.seq(word("a variable"), optionalWord, optionalWord);
const subjects: Parser<TermTree> = select((ahead) => (onlyWordsFollow(ahead) ? wordsAsTerm : term));

export const CASE_TACTICS: readonly Tactic[] = [
  tactic(
    "cases x…",
    "Splits on booleans, names and tuples: variables, metavariables or terms.",
    subjects,
    cases,
  ),
  rule("bool_cases b", "Proves an equation for `true` and for `false`.", "bool"),
  rule("name_cases x [n]", "Proves an equation for each name of the context, and for a fresh one.", "name"),
  rule("equiv_bool_cases b", "Proves `≈` for `true` and for `false`, and stays at `≈`.", "bool"),
  rule("equiv_name_cases x [n]", "Proves `≈` for each name, and for a fresh one, and stays at `≈`.", "name"),
  rule("rel_bool_cases b", "Relates the sides for `true` and for `false`.", "bool"),
  rule("rel_name_cases x [n]", "Relates the sides for each pair of the span, and for a fresh name.", "name"),
  tactic(
    "tuple_cases p [x y]",
    "Puts a pair of new variables for a variable of a product type, or `()` for one of type `unit`.",
    tupleCases,
    (call, [written, ...parts]) => {
      const x = variableOf(call, written, isTuple, "a variable of a product type, or of type `unit`");
      if (call.goal.relation === "distinct") call.needs("a goal with `≡`, `≈` or a span", USE_CONTEXT);
      return split(
        call,
        call.goal,
        [x],
        parts.filter((part) => part !== undefined),
      );
    },
  ),
];
