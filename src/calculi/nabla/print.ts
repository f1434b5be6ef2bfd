// Results as expressions that have just those results. Objects are printed in canonical form: β-normal and η-long.
import { spend } from "../../kernel/index.ts";
import { cons, lengthOf, nth, type List } from "../shared/list.ts";
import { AS_DECLARED, bracketedIf, labeller, render, type Naming, type Piece } from "../shared/text.ts";
import { IN_A_TRACE } from "../shared/tracing.ts";
import { partOf, resolved } from "../shared/types.ts";
import {
  closure,
  partsOf,
  standIn,
  type Binding,
  type Closure,
  type Code,
  type Expression,
  type Placeholder,
} from "./code.ts";
import { bodyOf, type Head, type Term, type Unknown } from "./objects.ts";
import type { Store } from "./store.ts";
import { printType, spineOf, typePiece, type Type } from "./types.ts";

/** How tightly a phrase binds. */
const [REC, ALTERNATIVE, CASE, APPLICATION, ATOM] = [0, 1, 2, 3, 4];

export class Printer {
  /** What the result leaves to `ε`, in order of appearance, with its labels. */
  readonly unchosen = new Map<Unknown | Placeholder, string>();
  /** Whether it has printed the type of an `empty`, which is no part of the paper's syntax. */
  hasEmpty = false;
  #store: Store;
  readonly #unfold: boolean;
  readonly #naming: Naming;
  readonly #labels: string[] = [];
  readonly #nextBound: () => string;
  readonly #nextUnchosen: () => string;

  /** With `keyNaming` it prints a key, with no definition's name and no sugar, so that equal functions print alike. */
  constructor(store: Store, isDeclared: (name: string) => boolean, keyNaming?: Naming) {
    this.#store = store;
    this.#unfold = keyNaming !== undefined;
    this.#naming = keyNaming ?? AS_DECLARED;
    this.#nextBound = labeller("xyw", isDeclared);
    this.#nextUnchosen = labeller("mn", isDeclared);
  }

  /** The leaves are the objects and functions of a value of this type, from left to right. */
  result(leaves: readonly Closure[], type: Type): string {
    let used = 0;
    const part =
      (of: Type): Piece =>
      () =>
        resolved(of).former === "⋆"
          ? ["(", part(partOf(of, 0)), ", ", part(partOf(of, 1)), ")"]
          : [this.#expression(nth(leaves, used++), CASE, 0)];
    const body = render(part(type));
    const binders = [...this.unchosen].map(
      ([{ kind, type: its }, label]) =>
        `ε${label}${kind === "unknown" ? ":" : " ∈ "}${printType(its, this.#naming)}. `,
    );
    return binders.join("") + body;
  }

  /** An expression in the middle of a run. An unknown keeps its label from one call to the next. */
  inTrace(store: Store, expression: Expression): string {
    // Printing may commit to a choice, which the run must not see.
    this.#store = store.fork();
    return render(this.#expression(expression, CASE, 0), IN_A_TRACE);
  }

  #labelAt(depth: number): string {
    while (this.#labels.length <= depth) this.#labels.push(this.#nextBound());
    return nth(this.#labels, depth);
  }

  #labelOf(variable: Unknown | Placeholder): string {
    const label = this.unchosen.get(variable) ?? this.#nextUnchosen();
    this.unchosen.set(variable, label);
    return label;
  }

  #head(head: Head, around: List<Type>, depth: number): [string, Type] {
    if (typeof head === "object") {
      if (head.kind === "constant") return [this.#naming(head, head.label), head.type];
      // Only a trace shows a parameter of `ν`. Its depth tells it from others with that label.
      const isMade = head.kind === "parameter" && head.depth > 0 && head.depth < Infinity;
      const label = head.kind === "unknown" ? this.#labelOf(head) : head.label;
      return [isMade ? `${label}_${head.depth}` : label, head.type];
    }
    let binders = around;
    for (let index = 0; index < head; index++) binders = binders?.tail;
    spend(head);
    if (binders === undefined) throw new Error("an object has a loose index");
    return [this.#labelAt(depth + binders.length - 1), binders.head];
  }

  #object(term: Term, type: Type, around: List<Type>, depth: number, isArgument: boolean): Piece {
    return () => {
      if (term.kind === "λ" || resolved(type).former === "→") {
        const from = partOf(type, 0);
        const body = this.#object(bodyOf(term), partOf(type, 1), cons(from, around), depth, false);
        return bracketedIf(isArgument, [
          "λ",
          this.#labelAt(depth + lengthOf(around)),
          ":",
          typePiece(from, this.#naming),
          ". ",
          body,
        ]);
      }
      const [label, headType] = this.#head(term.head, around, depth);
      const { from } = spineOf(headType);
      const args = term.args.flatMap((each, index) => [
        " ",
        this.#object(each, nth(from, index), around, depth, true),
      ]);
      return bracketedIf(isArgument && args.length > 0, [label, ...args]);
    };
  }

  #expression(start: Expression, level: number, depth: number): Piece {
    return () => {
      const expression = this.#store.written(start, this.#unfold);
      if (expression.kind === "placeholder")
        return [expression.scope ? this.#labelOf(expression) : expression.label];
      const { code, environment } = expression;
      const part = (inner: Code, its: number): Piece =>
        this.#expression(closure(inner, environment), its, depth);
      const infix = (own: number, left: Piece, symbol: string, right: Piece): readonly Piece[] =>
        bracketedIf(level > own, [left, ` ${symbol} `, right]);
      if ("name" in code && code.name !== undefined && !this.#unfold) return [code.name];
      if ("body" in code) return this.#binding(expression, code, level, depth);
      switch (code.kind) {
        case "inject":
          return [
            "⟨",
            this.#object(
              this.#store.instantiate(code.object, environment),
              code.type,
              undefined,
              depth,
              false,
            ),
            "⟩",
          ];
        case "empty":
          this.hasEmpty = true;
          return ["(empty : ", typePiece(code.type, this.#naming), ")"];
        case "↦":
          return infix(CASE, part(code.left, APPLICATION), "↦", part(code.right, CASE));
        case "|":
          return infix(ALTERNATIVE, part(code.left, CASE), "|", part(code.right, ALTERNATIVE));
        case "·": {
          const lifted = this.#unfold ? undefined : code.lifted;
          const [left, right] = lifted ?? [code.left, code.right];
          return infix(APPLICATION, part(left, APPLICATION), lifted ? "∘" : "·", part(right, ATOM));
        }
        case "pair":
          return ["(", part(code.left, REC), ", ", part(code.right, REC), ")"];
        case "fst":
        case "snd":
        case "pop":
          return bracketedIf(level > CASE, [code.kind, " ", part(code.inner, ATOM)]);
        default:
          throw new Error("a variable or a definition was not followed");
      }
    };
  }

  #binding(whole: Closure, { kind, binder }: Binding, level: number, depth: number): readonly Piece[] {
    const label = this.#labelAt(depth);
    const body = nth(
      partsOf(whole, (binding) => standIn(binding, label)),
      0,
    );
    const head = kind === "rec" ? `rec ${label} ∈ ` : kind === "some" ? `ε${label} ∈ ` : `${kind}${label}:`;
    const own = kind === "rec" ? REC : CASE;
    return bracketedIf(level > own, [
      head,
      typePiece(binder.type, this.#naming),
      ". ",
      this.#expression(body, own, depth + 1),
    ]);
  }
}
