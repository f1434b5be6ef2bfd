// The tactics for `≈` as a congruence.
import P from "parsimmon";
import { encodedArity, labelsOf, unusedLabel } from "../../derive/atoms.ts";
import { definitionOf } from "../../derive/definitions.ts";
import { chained, converting, inPart, reversed, standIn } from "../../derive/state/conversions.ts";
import { unchanged, underBinder, type Conversion } from "../../derive/state/conversions.ts";
import { byMove } from "../../derive/state/steps.ts";
import { isBinder, partsOf, spine, type Binder } from "../../derive/terms.ts";
import { elaborateJudgement } from "../../elaborate/judgements.ts";
import { elaborateTerms } from "../../elaborate/terms.ts";
import { isCompound, sameTerm, spend, type Compound, type Term, type Variable } from "../../kernel/index.ts";
import { bodyWith, BOTH, operatorOf, statement } from "../../kernel/state/index.ts";
import type { Side, Statement, StateStep } from "../../kernel/state/index.ts";
import { anyToken, expecting, nothing, optional, repeat, select, token } from "../../syntax/combinators.ts";
import type { Parser } from "../../syntax/combinators.ts";
import { enclosedTerm, judgement, relation, startsRelation, term } from "../../syntax/grammar.ts";
import { count, didYouMean, fail, type Word } from "../../syntax/problem.ts";
import type { JudgementTree, RelationTree, TermTree } from "../../syntax/tree.ts";
import { partsWithin } from "../diagnosis/advice.ts";
import { citation, nextIs, optionalNumber, someWords, type Citation } from "../engine/arguments.ts";
import type { Block } from "../engine/commands.ts";
import type { Tactic } from "../engine/system.ts";
import { tactic, type StateCall } from "./call.ts";
import type { StateFact } from "./goal.ts";
import { LemmaUse } from "./lemmas.ts";
import { identifiersOf } from "./naming.ts";
import { optionalSide } from "./syntax.ts";

/** `from ≈ to`, left as a goal unless they are the same. */
function leftOpen(call: StateCall, from: Term, to: Term): Conversion {
  return converting(from, to, (goal) => call.subgoal(goal));
}

/** A metavariable is held as a call, and an operator too, but neither has parts in common with another call. */
function headOf(whole: Term): unknown {
  const { head, args } = spine(whole);
  return head.kind === "variable" && args.length <= encodedArity(head) ? head : operatorOf(whole);
}

function hasCommonForm(left: Term, right: Term): boolean {
  if (left.kind !== right.kind || headOf(left) !== headOf(right)) return false;
  return isCompound(left) ? partsOf(left)[0]?.type === partsOf(right as Compound)[0]?.type : isBinder(left);
}

interface Descent {
  /** Tried at each place where the sides differ, from the top down. */
  readonly before?: (left: Term, right: Term) => Conversion | undefined;
  /** For a place where the descent ends. */
  readonly last?: (left: Term, right: Term) => Conversion;
}

function opened(whole: Binder, taken: ReadonlySet<string>): [Variable, Set<string>] {
  const x = standIn(
    whole,
    whole.binder.label === "_" ? "_" : unusedLabel(whole.binder.label, (label) => taken.has(label)),
  );
  return [x, new Set(taken).add(x.label)];
}

function byCongruence(
  left: Term,
  right: Term,
  descent: Descent,
  taken: ReadonlySet<string>,
  depth: number,
): Conversion | undefined {
  if (sameTerm(left, right)) return unchanged(left);
  const direct = descent.before?.(left, right);
  if (direct !== undefined) return direct;
  if (depth === 0 || !hasCommonForm(left, right)) return descent.last?.(left, right);
  if (isBinder(left)) {
    const [x, more] = opened(left, taken);
    const inner = byCongruence(bodyWith(left, x), bodyWith(right as Binder, x), descent, more, depth - 1);
    return inner && underBinder(left, x, inner);
  }
  // The pair that an operator takes is no level of its own.
  const below =
    operatorOf(left) !== undefined && partsOf(left as Compound)[1]?.kind === "pair" ? depth : depth - 1;
  let sofar = unchanged(left);
  for (const [position, part] of partsOf(left as Compound).entries()) {
    const inner = byCongruence(part, partsOf(right as Compound)[position] as Term, descent, taken, below);
    if (inner === undefined) return undefined;
    sofar = chained(sofar, inPart(sofar.to as Compound, position, inner));
  }
  return sofar;
}

function cong(call: StateCall, depth: number = Infinity): StateStep {
  const goal = call.equivalence();
  const { left, right } = goal;
  if (!sameTerm(left, right) && (depth === 0 || !hasCommonForm(left, right)))
    call.needs("sides of one form", "Bring them to one form first, with `rewrite` or `calc`, or try `auto`.");
  const last = (from: Term, to: Term): Conversion => leftOpen(call, from, to);
  return (
    byCongruence(left, right, { last }, labelsOf(goal.names, goal.variables), depth) as Conversion
  ).prove(goal);
}

/** Rewrites at the first place where `rewrites` does, from the outside in. It enters nothing folded. */
function rewriteInside(
  call: StateCall,
  whole: Term,
  rewrites: (part: Term) => Conversion | undefined,
): Conversion | undefined {
  spend(1);
  if (whole.kind === "constant" && whole.type.kind === "arrow") return undefined;
  const direct = rewrites(whole);
  if (direct !== undefined || call.folding(whole) !== undefined) return direct;
  if (isBinder(whole)) {
    const x = standIn(whole);
    const inner = rewriteInside(call, bodyWith(whole, x), rewrites);
    return inner && underBinder(whole, x, inner);
  }
  for (const [position, part] of isCompound(whole) ? partsOf(whole).entries() : []) {
    const inner = rewriteInside(call, part, rewrites);
    if (inner !== undefined) return inPart(whole as Compound, position, inner);
  }
  return undefined;
}

type Place = readonly [side: Side | undefined, occurrence: number | undefined];

function rewrite(call: StateCall, [cited, place]: readonly [Citation, Place | undefined]): StateStep {
  const goal = call.equivalence();
  const use = new LemmaUse(call, call.fact(cited.word), cited.givens);
  // The other side says where to rewrite, if using the lemma wherever the two differ closes the goal.
  const before = (left: Term, right: Term): Conversion | undefined => use.equating(left, right);
  const closed = place === undefined && byCongruence(goal.left, goal.right, { before }, new Set(), Infinity);
  if (closed) return closed.prove(goal);
  const [only, occurrence = 1] = place ?? [];
  const from = cited.reversed ? "right" : "left";
  const fresh = new LemmaUse(call, use.fact, cited.givens);
  let found = 0;
  const rewrites = (part: Term): Conversion | undefined => {
    const conversion = fresh.rewriting(part, from);
    return conversion !== undefined && ++found === occurrence ? conversion : undefined;
  };
  for (const side of only === undefined ? BOTH : [only]) {
    const made = rewriteInside(call, goal[side], rewrites);
    if (made === undefined) continue;
    return side === "left"
      ? chained(made, leftOpen(call, made.to, goal.right)).prove(goal)
      : chained(leftOpen(call, goal.left, made.to), reversed(made)).prove(goal);
  }
  const name = `\`${cited.word.text}\``;
  if (found > 0)
    call.fail(
      "no-match",
      `${name} applies at ${count(found, "place")} here`,
      `Choose a number from 1 to ${found}.`,
    );
  return fresh.fail(
    `nothing here has the form of the ${from} side of ${name}`,
    "`←` reads it the other way, and `unfold` lets it look inside a definition.",
  );
}

function closeBy(use: LemmaUse, goal: Statement, what: string): StateStep {
  const found = use.equating(goal.left, goal.right);
  return (
    found?.prove(goal) ??
    use.fail(`the goal is not an instance of ${what}`, "To use it inside a term, write `rewrite`.")
  );
}

function isBlank(tree: TermTree): boolean {
  return tree.kind === "identifier" && tree.text === "_";
}

function ensureEquivalence(written: RelationTree, what: string): void {
  if (written.relation !== "equivalent")
    fail("wrong-judgement", `${what} is about \`≈\``, written, "With state, `≈` is the one equality.");
}

type Link = readonly [RelationTree, TermTree, Block];

function calc(call: StateCall, [first, links]: readonly [TermTree | undefined, readonly Link[]]): StateStep {
  const goal = call.equivalence();
  if (first !== undefined && !isBlank(first) && !sameTerm(call.term(first, goal.left.type), goal.left)) {
    const advice = `That is ${call.quote(goal.left)}. Write \`_\` for it, or use \`sym\` first.`;
    fail("calc-start", "a chain starts from the left side of the goal", first, advice);
  }
  const follow = (rest: Statement, [link, ...later]: readonly Link[]): StateStep => {
    if (link === undefined) return leftOpen(call, rest.left, rest.right).prove(rest);
    const [written, tree, block] = link;
    ensureEquivalence(written, "each step of a chain");
    const middle = isBlank(tree) ? goal.right : call.term(tree, goal.left.type);
    return byMove(rest, { rule: "trans", middle }, (premise, index) =>
      index === 0 ? call.prove(premise, block) : follow(premise as Statement, later),
    );
  };
  return follow(goal, links);
}

/** A statement inside a proof. With `⊢` it has variables of its own; without, it shares the goal's. */
function localStatement(call: StateCall, tree: JudgementTree): [Statement, readonly Variable[]] {
  const goal = call.equivalence();
  const { definitions } = call.theory;
  ensureEquivalence(tree.relation, "a statement inside a proof");
  if (tree.context === undefined) {
    const atoms = identifiersOf(goal);
    const sides = elaborateTerms(
      BOTH.map((side) => ({ tree: tree[side], atoms })),
      definitions,
    );
    return [statement("equivalent", goal, ...(sides as [Term, Term])), []];
  }
  const { names, variables, left, right } = elaborateJudgement(tree, definitions) as Statement;
  if (!names.isSubsetOf(goal.names))
    fail(
      "wrong-judgement",
      "a statement inside a proof has no names of its own",
      tree,
      "Use variables of type `ν`, or leave out the part up to `⊢`.",
    );
  return [statement("equivalent", { names: goal.names, variables }, left, right), variables.toArray()];
}

export type Had = readonly [name: Word, tree: JudgementTree, block: Block | undefined];

export function haveStatement(call: StateCall, [{ text: name }, tree, block]: Had): StateStep {
  const [stated, variables] = localStatement(call, tree);
  const proof = block === undefined ? call.subgoal(stated, name) : call.prove(stated, block);
  const fact: StateFact = { name, statement: stated, theorem: undefined, local: { proof, variables } };
  call.surroundings = { ...call.surroundings, facts: new Map(call.surroundings.facts).set(name, fact) };
  return call.subgoal(call.goal);
}

export function hadSyntax(subproof: Parser<Block>): Parser<Had> {
  const block = optional(({ next }) => next.kind === "by" || next.kind === "proof", subproof);
  return P.seq(anyToken, token(":").then(judgement), block);
}

function show(call: StateCall, tree: JudgementTree): StateStep {
  const [stated, variables] = localStatement(call, tree);
  const fact = {
    name: "show",
    statement: stated,
    theorem: undefined,
    local: { proof: call.subgoal(stated), variables },
  };
  return closeBy(new LemmaUse(call, fact, []), call.equivalence(), "the stated judgement");
}

function unfold(call: StateCall, words: readonly Word[]): StateStep {
  const { goal, theory } = call;
  const claim = goal.relation === "sequent" ? goal.claim : goal;
  const present = [...partsWithin("left" in claim ? [claim.left, claim.right] : [])].map(
    (part) => definitionOf(part)?.name,
  );
  const names = words.map((word) => {
    const body = theory.definitions.find(word);
    const near = didYouMean(word.text, theory.definitions.names());
    if (body === undefined)
      fail(
        "unknown-definition",
        `there is no definition \`${word.text}\``,
        word,
        ...near,
        "`unfold` takes names declared with `def`.",
      );
    const shownAs = definitionOf(body)?.name;
    if (shownAs !== undefined && !present.includes(shownAs))
      fail("no-progress", `\`${word.text}\` does not occur in the goal`, word, "Remove it here.");
    return shownAs ?? word.text;
  });
  call.surroundings = { ...call.surroundings, unfolded: new Set([...call.surroundings.unfolded, ...names]) };
  return call.subgoal(goal);
}

function refl(call: StateCall): StateStep {
  const goal = call.equivalence();
  if (!sameTerm(goal.left, goal.right)) call.needs("two sides that are the same term", "Try `auto`.");
  return byMove(goal, { rule: "refl" });
}

const place = optional(nextIs("identifier", "at"), anyToken.then(P.seq(optionalSide, optionalNumber)));

export const EQUATIONAL_TACTICS: readonly Tactic[] = [
  tactic("refl", "Closes a goal whose sides are the same.", nothing, refl),
  tactic("sym", "Swaps the sides.", nothing, (call) =>
    byMove(call.equivalence(), { rule: "sym" }, (premise) => call.subgoal(premise)),
  ),
  tactic("trans M", "Proves each side equivalent to `M`.", term, (call, tree) => {
    const goal = call.equivalence();
    return byMove(goal, { rule: "trans", middle: call.term(tree, goal.left.type) }, (premise) =>
      call.subgoal(premise),
    );
  }),
  tactic(
    "cong [depth]",
    "Strips what the sides have in common, and leaves a goal wherever they differ.",
    optionalNumber,
    cong,
  ),
  tactic(
    "calc [M] ≈ N by T …",
    "Proves the goal by a chain of steps, each with its own proof.",
    (subproof) =>
      P.seq(
        optional((ahead) => !startsRelation(ahead), enclosedTerm),
        select((ahead) =>
          startsRelation(ahead)
            ? repeat(startsRelation, P.seq(relation, enclosedTerm, subproof))
            : expecting("a step such as `≈ term by tactic`"),
        ),
      ),
    calc,
  ),
  tactic(
    "rewrite [←] lemma [at side n]",
    "Rewrites with a theorem or a `have`, at any depth.",
    P.seq(citation, place),
    rewrite,
  ),
  tactic(
    "apply lemma [(x := M, …)]",
    "Closes a goal that is an instance of a theorem or a `have`.",
    citation,
    (call, { word, givens }) => {
      const goal = call.equivalence();
      return closeBy(new LemmaUse(call, call.fact(word), givens), goal, `\`${word.text}\``);
    },
  ),
  tactic("show J", "Restates the goal as `J`, which may be more general.", judgement, show),
  tactic(
    "unfold name…",
    "Shows definitions as their bodies, and lets `rewrite` work inside them.",
    someWords("a definition"),
    unfold,
  ),
];
