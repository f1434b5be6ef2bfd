// The tactic for the rule that a value knows nothing of the names that are made after it.
import P from "parsimmon";
import { Budget } from "../../auto/budget.ts";
import { shield, swapAround, type Locator } from "../../auto/prove/equivariance/laws.ts";
import { refl, type EquationProof } from "../../derive/equations.ts";
import { contextOf, SIDES, type Side } from "../../derive/steps.ts";
import {
  occursFree,
  type Context,
  type Nu,
  type Step,
  type Term,
  type Variable,
} from "../../kernel/index.ts";
import { anyToken, choose, expecting, optional, token } from "../../syntax/combinators.ts";
import type { Word } from "../../syntax/problem.ts";
import { nextIs, optionalWord, word } from "../engine/arguments.ts";
import type { Invocation } from "../nu/invocation.ts";
import { tactic, type Tactic } from "../nu/tactic.ts";
import { ensureExtension } from "../nu/theory.ts";
import { rewriteInside } from "../lemmas/occurrences.ts";
import { withSidesRewritten } from "./goal-kinds.ts";
import { closeByLaw, lawCalled, type Law } from "./laws.ts";

interface Request {
  readonly names: readonly string[];
  readonly older: Word;
  readonly side: Side | undefined;
}

type AtName = (context: Context, term: Nu) => EquationProof | undefined;

/** Rewrites at the first `ν` of one of these labels that has the variable in it, and at which `rewrite` applies. */
function atName(
  context: Context,
  term: Term,
  labels: readonly string[],
  older: Variable,
  rewrite: AtName,
): EquationProof | undefined {
  return rewriteInside(context, term, (within, part) => {
    const fits = part.kind === "nu" && labels.includes(part.binder.label) && occursFree(older, part);
    return fits ? [rewrite(within, part) ?? []].flat() : [];
  });
}

function rewritten(
  call: Invocation,
  side: Side,
  names: readonly string[],
  older: Variable,
): EquationProof | undefined {
  const budget = new Budget(Infinity);
  return atName(contextOf(call.goal, side), call.goal[side], names, older, (context, outer) => {
    if (names.length === 1) return shield(budget, context, outer, older);
    const other = names.toSpliced(names.indexOf(outer.binder.label), 1);
    const locate: Locator = (within, body, rewrite) =>
      atName(within, body, other, older, rewrite) as EquationProof;
    const hasBoth = atName(context, outer.body, other, older, refl) !== undefined;
    return hasBoth ? swapAround(budget, context, outer, older, locate) : undefined;
  });
}

function equivariance(call: Invocation, request: Request | undefined): Step {
  if (request === undefined) return closeByLaw(call, lawCalled("equivariance") as Law);
  ensureExtension(call.theory, "`equivariance`", call.at);
  const { names } = request;
  const older = call.variable(request.older);
  const quoted = call.quote(older);
  if (older.type.generic)
    call.fail(
      "swap-at-a-type-variable",
      `names cannot be swapped in ${quoted}, since its type has a type variable`,
      "State the theorem at the types that you need, or try a law of `std/equivariance`.",
    );
  if (names.length === 1 && older.type.kind !== "arrow")
    call.fail(
      "not-a-function",
      `with one name, \`equivariance\` needs a function, and ${quoted} is not one`,
      "Give two names, or take a tuple apart with `cases`.",
    );
  for (const side of request.side === undefined ? SIDES : [request.side]) {
    const proof = rewritten(call, side, names, older);
    const on = (at: Side): EquationProof =>
      (at === side && proof) || refl(contextOf(call.goal, at), call.goal[at]);
    if (proof !== undefined) return withSidesRewritten(call, on("left"), on("right"));
  }
  return call.fail(
    "no-match",
    `${quoted} does not stand under ${names.map((label) => `\`ν${label}\``).join(" and ")} on ${request.side === undefined ? "either" : `the ${request.side}`} side`,
    `A name that the goal lists may be known to ${quoted}. Use \`equivariance\` before \`span\` or \`cong_nu\` opens it.`,
  );
}

const sideWord = choose<Side>(
  { '"left"': anyToken.map(() => "left"), '"right"': anyToken.map(() => "right") },
  expecting("`left` or `right`"),
);
const place = optional(nextIs("identifier", "at"), anyToken.then(sideWord));

const request = P.seqMap(
  anyToken,
  optionalWord,
  token("in"),
  word("a variable"),
  place,
  (first, second, _in, older, side): Request => ({
    names: second === undefined ? [first.text] : [first.text, second.text],
    older,
    side,
  }),
);

export const EQUIVARIANCE: Tactic = tactic(
  "equivariance [a b in f] [at side]",
  "Swaps the bound names `a` and `b` around the variable `f`, which is older than both. Without `b`, each call has a new name for it.",
  optional(nextIs("identifier"), request),
  equivariance,
);
