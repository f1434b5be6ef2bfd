// Goals whose inputs are booleans, names, and functions without `ν`. A term that takes such a function is as good as
// one that takes the entries of its table, and that one is of first order.
import { abstracted, app, BOOL, lam, pair, projection, TRUE, variable } from "../kernel/index.ts";
import type {
  Arrow,
  Compound,
  Context,
  Equation,
  Lam,
  Product,
  Term,
  Type,
  Variable,
} from "../kernel/index.ts";
import { beta, betaBool, betaId, betaPair, etaPairReduce, etaReduce, type Redex } from "../derive/axioms.ts";
import { congPart, congParts, refl, sym, trans, type EquationProof } from "../derive/equations.ts";
import { equation, extend, weaken } from "../derive/steps.ts";
import { applyAll, closeAll, partsOf } from "../derive/terms.ts";
import type { Budget } from "./budget.ts";
import { decideFirstOrder, refuteFirstOrder } from "./first-order/index.ts";
import { andThen, applied, inBody, inlineOnce, putFor, underBinder } from "./normalise/bindings.ts";
import { normalise } from "./normalise/index.ts";
import { bindParts } from "./normalise/tuples.ts";
import type { Proved, Refuted } from "./outcome.ts";
import { Comparison } from "./prove/answers/comparison.ts";
import { Search } from "./prove/search.ts";
import { entriesOf, fromTable, hasTable } from "./tables.ts";

/** The longest table that an input may have. */
export const MAX_INPUT = 256;

/** Closed functions to a type of first order, and back. */
interface Encoding {
  readonly encode: Lam;
  readonly decode: Lam;
  /** decode (encode h) ≡ h, for a variable. */
  readonly law: (context: Context, h: Variable, tables: Comparison) => EquationProof;
}

function holdsFunction(type: Type): boolean {
  return type.kind === "product"
    ? holdsFunction(type.left) || holdsFunction(type.right)
    : type.kind === "arrow";
}

function isEncodable(type: Type): boolean {
  if (type.kind === "product") return isEncodable(type.left) && isEncodable(type.right);
  if (type.kind !== "arrow") return true;
  return (!holdsFunction(type.from) || hasTable(type.from, MAX_INPUT)) && isEncodable(type.to);
}

/** decode (encode M) ≡ M */
function roundTrip({ law }: Encoding, context: Context, term: Term, tables: Comparison): EquationProof {
  const h = variable("h", term.type);
  return putFor(context, h, term, law(extend(context, h), h, tables));
}

/** β, for an argument that is a value or a boolean. */
function betaEither(context: Context, redex: Redex): EquationProof | undefined {
  return beta(context, redex) ?? betaBool(context, redex);
}

/** decode (encode h) ≡ decode E, where `E` is the body of `encode`. */
function encoded(context: Context, encode: Lam, decode: Lam, h: Variable): EquationProof {
  return congPart(app(decode, app(encode, h)), 1, beta(context, app(encode, h)) as EquationProof);
}

function ofArrow(type: Arrow): Encoding {
  const result = encodingOf(type.to);
  const [h, x] = [variable("h", type), variable("x", type.from)];
  const isTabulated = holdsFunction(type.from);
  const entries = isTabulated ? entriesOf(x) : [x];
  const parameters = entries.map((entry) => variable("b", entry.type));
  const argument = isTabulated ? fromTable(type.from, parameters) : (parameters[0] as Variable);
  // A table may be empty, and the call must still wait under a `λ`.
  const given = [...entries, ...(entries.length === 0 ? [TRUE] : [])];
  const taken = [...parameters, ...(entries.length === 0 ? [variable("u", BOOL)] : [])];
  const encode = lam(h, closeAll(taken, app(result.encode, app(h, argument))));
  const k = variable("k", encode.body.type);
  const decode = lam(k, lam(x, app(result.decode, applyAll(k, given))));

  function inFunction(context: Context, body: Redex, y: Term, tables: Comparison): EquationProof {
    const filled = congPart(body, 1, applied(context, body.arg, given.length, betaEither));
    const call = ((filled.conclusion.right as Redex).arg as Redex).arg as Compound;
    const table = isTabulated ? tables.tabulate(context, y) : refl(context, y);
    return [roundTrip(result, context, call, tables), congPart(call, 1, sym(table as EquationProof))].reduce(
      trans,
      filled,
    );
  }

  const law: Encoding["law"] = (context, value, tables) =>
    [
      beta,
      (_: Context, fn: Lam) =>
        underBinder(context, fn, (within, body, y) => inFunction(within, body as Redex, y, tables)),
      etaReduce,
    ].reduce(andThen, encoded(context, encode, decode, value));
  return { encode, decode, law };
}

function ofProduct(type: Product): Encoding {
  const parts = [encodingOf(type.left), encodingOf(type.right)] as const;
  const onParts = (p: Variable, way: "encode" | "decode"): Lam =>
    lam(p, pair(app(parts[0][way], projection("fst", p)), app(parts[1][way], projection("snd", p))));
  const encode = onParts(variable("p", type), "encode");
  const decode = onParts(variable("p", encode.body.type), "decode");

  const inParts = (
    context: Context,
    whole: Term,
    prove: (part: Redex, at: 0 | 1) => EquationProof,
  ): EquationProof =>
    congParts(
      context,
      whole as Compound,
      partsOf(whole as Compound).map((part, at) => prove(part as Redex, at as 0 | 1)),
    );
  /** Takes the two parts, which `bindParts` has named, to where they are projected. */
  const inlined = (context: Context, term: Term): EquationProof =>
    term.kind === "pair"
      ? inParts(context, term, (part) => congPart(part, 1, betaPair(context, part.arg) as EquationProof))
      : andThen(inBody(context, term as Redex, inlined), inlineOnce);

  const law: Encoding["law"] = (context, value, tables) =>
    [
      bindParts,
      inlined,
      (_: Context, whole: Term) =>
        inParts(context, whole, (part, at) => roundTrip(parts[at], context, (part.arg as Redex).arg, tables)),
      etaPairReduce,
    ].reduce(andThen, encoded(context, encode, decode, value));
  return { encode, decode, law };
}

function encodingOf(type: Type): Encoding {
  if (type.kind === "arrow") return ofArrow(type);
  if (type.kind === "product") return ofProduct(type);
  const x = variable("x", type);
  const same = lam(x, x);
  return {
    encode: same,
    decode: same,
    law: (context, h) => andThen(encoded(context, same, same, h), betaId),
  };
}

/** Whether `decideByTables` settles the goal, given enough steps. */
export function hasTables(goal: Equation): boolean {
  const { type } = abstracted(goal, goal.left);
  return !type.generic && !goal.left.generic && !goal.right.generic && isEncodable(type);
}

/** From `λΓ. M ≈ λΓ. N`, the goal; and the same for `≡`. */
function opened(goal: Equation, closed: EquationProof): EquationProof {
  const variables = goal.variables.toArray();
  const calls = variables.reduce(
    (proof, x) => congPart(app(proof.conclusion.left, x), 0, proof),
    weaken(closed, { ...closed.conclusion, variables: goal.variables }),
  );
  const [left, right] = [calls.conclusion.left, calls.conclusion.right].map((side) =>
    applied(goal, side, variables.length),
  ) as [EquationProof, EquationProof];
  return { ...trans(trans(sym(left), calls), right), conclusion: goal };
}

/**
 * For a goal of which `hasTables` holds. A proof needs the extension, so without it there is only a refutation. The
 * context of that is not shrunk. Throws `OutOfBudget`.
 */
export function decideByTables(
  goal: Equation,
  predicated: boolean,
  budget: Budget,
): Proved | Refuted | undefined {
  const [left, right] = [abstracted(goal, goal.left), abstracted(goal, goal.right)];
  const encoding = encodingOf(left.type);
  const { encode, decode } = encoding;
  const outer = { names: goal.names, variables: left.variables };
  const firstOrder = equation(outer, app(encode, left), app(encode, right), goal.relation);
  const outcome = predicated ? decideFirstOrder(firstOrder) : undefined;
  if (outcome?.verdict === "proved") {
    const tables = new Comparison(new Search(budget, true, undefined));
    const decoded = congPart(app(decode, firstOrder.left), 1, outcome.proof as EquationProof);
    const closed = trans(
      trans(sym(roundTrip(encoding, outer, left, tables)), decoded),
      roundTrip(encoding, outer, right, tables),
    );
    const explanation = ["The two sides agree on every table that their arguments can have."];
    return { verdict: "proved", proof: opened(goal, closed), explanation };
  }
  const found = outcome === undefined ? refuteFirstOrder(firstOrder) : outcome.refutation;
  if (found === undefined) return undefined;
  const h = variable("h", left.type);
  const context = normalise(outer, lam(h, app(found.context, app(encode, h))), budget).conclusion.right;
  return {
    verdict: "refuted",
    refutation: { claim: { ...goal, relation: "distinct" }, context },
    explanation: [],
  };
}
