// The conversions of Figures 5 and 10, one at a time and outermost first. The machine shares work and leaves actions
// pending, so its states are not terms that a reader could follow.
import { LimitExceeded } from "../../kernel/index.ts";
import type { Trace } from "../../script/calculus.ts";
import { bindingsOf, extend, valueAt, type Bindings } from "../shared/bindings.ts";
import type { Steps } from "../shared/claims.ts";
import { nth } from "../shared/list.ts";
import { IN_A_TRACE, traceFrom, type Step } from "../shared/tracing.ts";
import { identifierCalled, node, numeral, type Context } from "./normalise.ts";
import { printNormal } from "./printer.ts";
import type { Identifier, Normal as Tree, Term } from "./terms.ts";

/** The rule, as the paper names it after `CONV-`, and its right side. */
type Conversion = readonly [rule: string, result: Tree];

/** A trace stops at a term that is deeper. */
const DEEPEST = 500;

/** The forms that `ν` and swaps enter, as the names of the rules call them. */
const ENTERED: Partial<Record<Tree["kind"], string>> = {
  λ: "FUN",
  α: "ABS",
  tuple: "PROD",
  ...{ V: "DATA", A: "DATA", L: "DATA", Z: "DATA", S: "DATA" },
};

const use = (identifier: Identifier): Tree => node("identifier", [], [], identifier);
const applied = (fn: Tree, argument: Tree): Tree => node("apply", [fn, argument]);
const withParts = (tree: Tree, parts: readonly Tree[]): Tree =>
  numeral(tree.kind, parts) ?? { ...tree, parts };

function asData(tree: Tree): Tree {
  if (tree.kind !== "numeral") return tree;
  const amount = tree.detail as number;
  return amount === 0 ? node("Z", [node("tuple")]) : node("S", [{ ...tree, detail: amount - 1 }]);
}

class Rewriter {
  /** The identifier of each definition that has been met. */
  readonly defined = new Map<Term, Identifier>();
  readonly #bodies = new Map<Tree["detail"], Term>();
  /** The identifiers that are names, and not variables. */
  readonly #names: Set<Tree["detail"]>;
  readonly #labels: ReadonlyMap<Term, string>;
  readonly #budget: Steps;

  constructor(names: readonly Identifier[], labels: ReadonlyMap<Term, string>, budget: Steps) {
    this.#names = new Set(names);
    this.#labels = labels;
    this.#budget = budget;
  }

  read(term: Term, scope: Bindings<Identifier>): Tree {
    this.#budget.step();
    const here = (part: Term): Tree => this.read(part, scope);
    switch (term.kind) {
      case "local":
        return use(valueAt(scope, term.index));
      case "defined":
        return this.#definition(term.body);
      case "numeral":
        return node("numeral", [], [], term.amount);
      case "λ":
      case "ν":
      case "α": {
        const bound = this.#identifier(term.label, term.kind !== "λ");
        return node(term.kind, [this.read(term.body, extend(scope, bound))], [bound]);
      }
      case "unbind": {
        const bound = term.labels.map((label, index) => this.#identifier(label, index === 0));
        return node("unbind", [here(term.subject), this.read(term.body, bound.reduce(extend, scope))], bound);
      }
      case "swap":
        return node("swap", [
          use(valueAt(scope, term.one)),
          use(valueAt(scope, term.other)),
          here(term.body),
        ]);
      case "tuple":
        return node("tuple", term.parts.map(here));
      case "data":
        return withParts(node(term.tag), [here(term.body)]);
      case "project":
        return node("project", [here(term.subject)], [], term.index);
      case "lrec":
      case "nrec":
        return node(term.kind, [...term.others, term.subject].map(here));
      case "open":
        throw new Error("a script of λανδ opens an abstraction");
      default:
        return node(term.kind, "subject" in term ? [term.subject, ...term.others].map(here) : []);
    }
  }

  /** The first conversion that applies. A recursor's subject, which is written last, comes before its cases. */
  convert(tree: Tree, depth = 0): Conversion | undefined {
    if (depth > DEEPEST) throw new LimitExceeded("size");
    this.#budget.step();
    const atRoot = this.#contract(tree);
    if (atRoot !== undefined) return atRoot;
    const order = [...tree.parts.keys()];
    if (tree.kind === "lrec" || tree.kind === "nrec") order.unshift(order.pop() ?? 0);
    for (const index of order) {
      const inner = this.convert(nth(tree.parts, index), depth + 1);
      if (inner !== undefined) return [inner[0], withParts(tree, tree.parts.with(index, inner[1]))];
    }
    return undefined;
  }

  #identifier(label: string, isName: boolean): Identifier {
    const identifier = identifierCalled(label);
    if (isName) this.#names.add(identifier);
    return identifier;
  }

  #definition(body: Term): Tree {
    const label = this.#labels.get(body);
    if (label === undefined) return this.read(body, undefined);
    const identifier = this.defined.get(body) ?? identifierCalled(label);
    this.defined.set(body, identifier);
    this.#bodies.set(identifier, body);
    return use(identifier);
  }

  /** Each binder on the way gets a new identifier, so nothing is captured. */
  #copy(start: Tree, ...substitution: (readonly [Identifier, Tree])[]): Tree {
    const replacements = new Map<Tree["detail"], Tree>(substitution);
    const copy = (tree: Tree): Tree => {
      this.#budget.step();
      if (tree.kind === "identifier") {
        const replacement = replacements.get(tree.detail);
        return replacement === undefined ? tree : this.#copy(replacement);
      }
      const binders = tree.binders.map((old) => {
        const bound = this.#identifier(old.label, this.#names.has(old));
        replacements.set(old, use(bound));
        return bound;
      });
      return withParts({ ...tree, binders }, tree.parts.map(copy));
    };
    return copy(start);
  }

  #occurs(identifier: Identifier, tree: Tree): boolean {
    this.#budget.step();
    return tree.detail === identifier || tree.parts.some((part) => this.#occurs(identifier, part));
  }

  #isGroundName({ kind, detail }: Tree): boolean {
    return kind === "Anon" || this.#names.has(detail);
  }

  #contract(tree: Tree): Conversion | undefined {
    const { kind, parts, binders, detail } = tree;
    const [first, second, third] = parts as [Tree, Tree, Tree];
    const inside = (abstraction: Tree, value: Tree): Tree =>
      this.#copy(nth(abstraction.parts, 0), [nth(abstraction.binders, 0), value]);
    const body = this.#bodies.get(detail);
    if (body !== undefined) return ["definition", this.read(body, undefined)];
    if (kind === "ν") return this.#restrict(nth(binders, 0), first);
    if (kind === "swap") return this.#swap(first, second, third);
    if (kind === "lrec" || kind === "nrec") return this.#recurse(tree);
    if (kind === "apply" && first.kind === "λ") return ["β-FUN", inside(first, second)];
    if (kind === "project" && first.kind === "tuple") return ["β-PROD", nth(first.parts, detail as number)];
    if (kind === "if" && first.kind === "True") return ["if-TRUE", second];
    if (kind === "if" && first.kind === "False") return ["if-FALSE", third];
    if (kind === "equal" && parts.every((part) => this.#isGroundName(part)))
      return ["EQN", node(first.detail === second.detail ? "True" : "False")];
    if (kind !== "unbind" || first.kind !== "α") return undefined;
    const name = nth(binders, 0);
    return ["β-ABS", node("ν", [this.#copy(second, [nth(binders, 1), inside(first, use(name))])], [name])];
  }

  #restrict(name: Identifier, body: Tree): Conversion | undefined {
    if (body.detail === name) return ["Anon", node("Anon")];
    if (!this.#occurs(name, body)) return ["ν-STRENGTHENING", body];
    const form = ENTERED[body.kind];
    if (form === undefined) return undefined;
    const parts = body.parts.map((part) => this.#copy(node("ν", [part], [name])));
    return [`ν-${form}`, withParts(body, parts)];
  }

  #swap(one: Tree, other: Tree, body: Tree): Conversion | undefined {
    if (this.#isGroundName(body) || body.kind === "True" || body.kind === "False")
      return ["π-GND", body.detail === one.detail ? other : body.detail === other.detail ? one : body];
    if (body.kind === "numeral") return ["π-DATA", body];
    const form = ENTERED[body.kind];
    if (form === undefined) return undefined;
    const swapped = (part: Tree): Tree => node("swap", [one, other, part]);
    const variables = body.kind === "λ" ? body.binders.map((x) => [x, swapped(use(x))] as const) : [];
    const parts = body.parts.map((part) => swapped(this.#copy(part, ...variables)));
    return [`π-${form}`, withParts(body, parts)];
  }

  #recurse({ kind, parts }: Tree): Conversion | undefined {
    const cases = parts.slice(0, -1);
    const subject = asData(nth(parts, cases.length));
    const [inner] = subject.parts as [Tree];
    const again = (part: Tree): Tree => node(kind, [...cases.map((each) => this.#copy(each)), part]);
    const by = (index: number, argument: Tree): Conversion => [
      `δ-${subject.kind}`,
      applied(nth(cases, index), argument),
    ];
    if (subject.kind === "V" || (subject.kind === "Z" && inner.kind === "tuple")) return by(0, inner);
    if (subject.kind === "S") return by(1, again(inner));
    if (subject.kind === "A" && inner.kind === "tuple")
      return by(1, withParts(inner, inner.parts.map(again)));
    if (subject.kind === "L" && inner.kind === "α") return by(2, withParts(inner, inner.parts.map(again)));
    return undefined;
  }
}

/** `labels` has the names of definitions, by their bodies. */
export function traceOf(
  term: Term,
  { names, variables }: Context,
  labels: ReadonlyMap<Term, string>,
  budget: Steps,
): Trace {
  const rewriter = new Rewriter(names, labels, budget);
  const print = (tree: Tree): string =>
    printNormal(tree, { names, variables: [...variables, ...rewriter.defined.values()] }, IN_A_TRACE);
  const start = rewriter.read(term, bindingsOf([...names, ...variables]));

  function* steps(): Iterable<Step> {
    for (let next = rewriter.convert(start); next !== undefined; next = rewriter.convert(next[1]))
      yield { rule: next[0], term: print(next[1]) };
  }
  return traceFrom(print(start), steps());
}
