// Objects of the logical framework (Section 2), always in β-normal form, with de Bruijn indices.
import { spend } from "../../kernel/index.ts";
import { nth } from "../shared/list.ts";
import type { Supply } from "./inhabitation.ts";
import type { Constant, Type } from "./types.ts";

/** A parameter made by `ν`. It also stands for its scope, so a chain of them is the scope stack. */
export interface Parameter {
  readonly kind: "parameter";
  readonly label: string;
  readonly type: Type;
  /** The number of scopes before this one. It is infinite for a stand-in, which belongs to no scope. */
  readonly depth: number;
  readonly previous: Frame | undefined;
  readonly supply: Supply;
}

/** The top of a scope stack. */
export type Frame =
  | Parameter
  | {
      readonly kind: "outermost";
      readonly depth: 0;
      readonly previous: undefined;
      readonly supply: Supply;
      /** Those of a claim's context. */
      readonly parameters: readonly Parameter[];
    };

/** The parameters in a scope, newest first, without those of the older scope `beyond`. */
export function parametersIn(start: Frame, beyond?: Frame): Parameter[] {
  const found: Parameter[] = [];
  for (
    let scope: Frame | undefined = start;
    scope !== undefined && scope !== beyond;
    scope = scope.previous
  ) {
    if (scope.kind === "outermost") return [...found, ...scope.parameters];
    found.push(scope);
  }
  return found;
}

/** An object that `ε` or `∇` has yet to choose. It may mention the parameters of its scope. */
export interface Unknown {
  readonly kind: "unknown";
  readonly id: number;
  readonly type: Type;
  readonly scope: Frame;
  readonly isParameter: boolean;
}

/** A variable of the program, known by its identity. */
export interface Binder {
  readonly kind: "binder";
  readonly label: string;
  readonly type: Type;
}

export type Head = Constant | Parameter | Unknown | Binder | number;

/** What is inside an object, so that a traversal can pass over the parts that it would not change. */
interface Summary {
  /** One more than its largest free index. */
  readonly loose: number;
  /** The depth of its newest parameter. */
  readonly reach: number;
  /** Whether it has an unknown or a variable of the program. */
  readonly open: boolean;
}

export type Application = Summary & {
  readonly kind: "apply";
  readonly head: Head;
  readonly args: readonly Term[];
};
export type Term = Application | (Summary & { readonly kind: "λ"; readonly body: Term });

/** The work of making a node, which is set so that the limit on work also bounds memory. */
const NODE = 144;

export function lambda(body: Term): Term {
  spend(NODE);
  return { kind: "λ", body, loose: Math.max(0, body.loose - 1), reach: body.reach, open: body.open };
}

export function lambdas(count: number, body: Term): Term {
  let term = body;
  for (let made = 0; made < count; made++) term = lambda(term);
  return term;
}

const NO_ARGS: readonly Term[] = [];

export function applied(head: Head, args: readonly Term[] = NO_ARGS): Application {
  spend(NODE + 8 * args.length);
  const isIndex = typeof head === "number";
  let loose = isIndex ? head + 1 : 0;
  let reach = !isIndex && head.kind === "parameter" ? head.depth : 0;
  let open = !isIndex && (head.kind === "unknown" || head.kind === "binder");
  for (const argument of args) {
    loose = Math.max(loose, argument.loose);
    reach = Math.max(reach, argument.reach);
    open ||= argument.open;
  }
  return { kind: "apply", head, args, loose, reach, open };
}

/** In each method, `depth` counts the `λ`s that the traversal has entered. */
export interface Rewriting {
  /** Replaces a part before it is looked at. */
  expose?(term: Term): Term;
  /** The result for a part that need not be entered. */
  shortcut(term: Term, depth: number): Term | undefined;
  rebuild(head: Head, args: readonly Term[], depth: number): Term;
}

/** Rebuilds an object from the leaves up, without recursion. */
export function rewrite(start: Term, how: Rewriting): Term {
  const stack: { term: Term; done: Term[] }[] = [];
  let depth = 0;
  for (let next = start; ;) {
    const term = how.expose?.(next) ?? next;
    let result = how.shortcut(term, depth);
    if (result === undefined) {
      const first = term.kind === "λ" ? term.body : term.args[0];
      if (first !== undefined) {
        stack.push({ term, done: [] });
        if (term.kind === "λ") depth++;
        next = first;
        continue;
      }
      result = how.rebuild((term as Application).head, NO_ARGS, depth);
    }
    for (;;) {
      const top = stack.at(-1);
      if (top === undefined) return result;
      if (top.term.kind === "λ") {
        depth--;
        result = lambda(result);
      } else {
        top.done.push(result);
        const following = top.term.args[top.done.length];
        if (following !== undefined) {
          next = following;
          break;
        }
        // A copy has no spare room, which an array that was pushed to does.
        result = how.rebuild(top.term.head, top.done.slice(), depth);
      }
      stack.pop();
    }
  }
}

/** Each occurrence of an unknown. */
export function unknownsIn(object: Term): Unknown[] {
  const [found, waiting] = [[] as Unknown[], [object]];
  for (let term = waiting.pop(); term !== undefined; term = waiting.pop()) {
    if (!term.open) continue;
    spend(8);
    if (term.kind === "λ") waiting.push(term.body);
    else {
      if (typeof term.head === "object" && term.head.kind === "unknown") found.push(term.head);
      waiting.push(...term.args);
    }
  }
  return found;
}

function shifted(term: Term, by: number): Term {
  if (by === 0 || term.loose === 0) return term;
  return rewrite(term, {
    shortcut: (part, depth) => (part.loose <= depth ? part : undefined),
    rebuild: (head, args, depth) =>
      applied(typeof head === "number" && head >= depth ? head + by : head, args),
  });
}

/** The β-normal form of an application, by hereditary substitution. */
export function apply(fn: Term, args: readonly Term[]): Term {
  if (args.length === 0) return fn;
  if (fn.kind === "apply") return applied(fn.head, [...fn.args, ...args]);
  let [body, count]: [Term, number] = [fn, 0];
  for (; body.kind === "λ" && count < args.length; count++) body = body.body;
  const isOwnIndex = (argument: Term, position: number): boolean =>
    position >= count ||
    (argument.kind === "apply" && argument.head === count - 1 - position && argument.args.length === 0);
  const result =
    fn.loose === 0 && args.every(isOwnIndex)
      ? body
      : rewrite(body, {
          shortcut: (part, depth) => (part.loose <= depth ? part : undefined),
          rebuild(head, inner, depth) {
            if (typeof head !== "number" || head < depth) return applied(head, inner);
            if (head - depth >= count) return applied(head - count, inner);
            return apply(shifted(nth(args, count - 1 - (head - depth)), depth), inner);
          },
        });
  return apply(result, args.slice(count));
}

/** The body of an object of function type, after η-expansion if that is needed. */
export function bodyOf(term: Term): Term {
  return term.kind === "λ" ? term.body : apply(shifted(term, 1), [applied(0)]);
}
