import { bracketedIf, doing, joined, Labels, render, type Piece } from "../shared/text.ts";
import { projectionNumber } from "./grammar.ts";
import type { Context } from "./normalise.ts";
import type { Identifier, Normal } from "./terms.ts";

/** What may stand in a place without parentheses. Each level allows those after it. */
const LEVEL = { binder: 0, test: 1, application: 2, simple: 3 };

export function printNormal(root: Normal, { names, variables }: Context, maxLength = Infinity): string {
  const free = [...names, ...variables].map(({ label }) => label);
  const labels = new Labels(free, (label) => projectionNumber(label) !== undefined);
  const chosen = new Map<Identifier, string>();

  function expand(normal: Normal, level: number): readonly Piece[] {
    const { kind, parts, binders, detail } = normal;
    const at =
      (index: number, inner: number): Piece =>
      () =>
        expand(parts[index] as Normal, inner);
    const all = (inner: number): Piece[] => parts.map((_, index) => at(index, inner));
    const as = (own: number, ...pieces: Piece[]): readonly Piece[] => bracketedIf(level > own, pieces);
    const [first = "", second = ""] = binders.map((bound) => {
      const label = labels.take(bound.label);
      chosen.set(bound, label);
      return label;
    });
    const leave = doing(() => labels.release(binders.length));
    switch (kind) {
      case "identifier":
      case "numeral":
        return [typeof detail === "object" ? (chosen.get(detail) ?? detail.label) : String(detail)];
      case "True":
      case "False":
      case "Anon":
        return [kind];
      case "tuple":
        return bracketedIf(true, joined(all(LEVEL.binder), ", "));
      case "λ":
      case "ν":
      case "α":
        return as(LEVEL.binder, `${kind}${first}${kind === "λ" ? " →" : "."} `, at(0, LEVEL.binder), leave);
      case "unbind":
        return as(
          LEVEL.binder,
          `let ⟨${first}⟩${second} = `,
          at(0, LEVEL.binder),
          " in ",
          at(1, LEVEL.binder),
          leave,
        );
      case "if":
        return as(
          LEVEL.binder,
          "if ",
          at(0, LEVEL.test),
          " then ",
          at(1, LEVEL.binder),
          " else ",
          at(2, LEVEL.binder),
        );
      case "L": {
        const isLast = level === LEVEL.binder && parts[0]?.kind === "α";
        return as(LEVEL.application, "L ", at(0, isLast ? LEVEL.binder : LEVEL.simple));
      }
      case "equal":
        return as(LEVEL.test, ...joined(all(LEVEL.application), " = "));
      case "apply":
        return as(
          LEVEL.application,
          at(0, parts[0]?.kind === "apply" ? LEVEL.application : LEVEL.simple),
          " ",
          at(1, LEVEL.simple),
        );
      case "swap":
        return as(
          LEVEL.application,
          "(",
          at(0, LEVEL.simple),
          " ≀ ",
          at(1, LEVEL.simple),
          ") ",
          at(2, LEVEL.simple),
        );
      default:
        return as(
          LEVEL.application,
          kind === "project" ? `pr${Number(detail) + 1} ` : `${kind} `,
          ...joined(all(LEVEL.simple), " "),
        );
    }
  }

  return render(() => expand(root, LEVEL.binder), maxLength);
}
