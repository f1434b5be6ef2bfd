// Terms as the search's machine runs them: each atom is a place in a frame, and each branch has a number.
import { TRUE, UNIT_VALUE, type App, type Atom, type Term } from "../../../kernel/index.ts";

export interface Code {
  readonly kind:
    Exclude<Term["kind"], "name" | "variable" | "constant"> | "bool" | "unit" | "atom" | "let" | "watched";
  /** A place in a frame, 1 or 0 for a boolean, or the number of a `λ` or of a test's first branch. */
  readonly index: number;
  /** For an atom, how many frames out it is bound. */
  readonly hops: number;
  readonly source: Term;
  readonly first: Code;
  readonly second: Code;
  readonly third: Code;
}

function code(
  kind: Code["kind"],
  source: Term,
  index: number,
  hops: number,
  first?: Code,
  second?: Code,
  third?: Code,
): Code {
  return { kind, index, hops, source, first, second, third } as Code;
}

/** Numbers the branches and the `λ`s of all the terms that it is given, so that no two share a number. */
export class Compiler {
  branches = 0;
  functions = 0;

  /** The first frame holds `free`. With `watched`, the machine reports each call that `whole` makes. */
  compile(whole: Term, free: readonly Atom[], watched: boolean): Code {
    const places = new Map<Atom, { level: number; index: number } | undefined>();
    free.forEach((atom, index) => places.set(atom, { level: 0, index }));

    const under = (binder: Atom, body: Term, level: number, index: number): Code => {
      const shadowed = places.get(binder);
      places.set(binder, { level, index });
      const result = visit(body, level);
      places.set(binder, shadowed);
      return result;
    };
    // A closure may outlive the `let` it was made in, so no place in a frame is used twice.
    const used = [free.length];
    const nextPlace = (level: number): number => (used[level] = (used[level] as number) + 1) - 1;
    const nextBranches = (): number => (this.branches += 2) - 2;
    const application = (term: App, level: number): Code => {
      const { fn, arg } = term;
      if (fn.kind !== "lam")
        return code(watched ? "watched" : "app", term, 0, 0, visit(fn, level), visit(arg, level));
      const value = visit(arg, level);
      const index = nextPlace(level);
      return code("let", term, index, 0, value, under(fn.binder, fn.body, level, index));
    };
    const visit = (term: Term, level: number): Code => {
      switch (term.kind) {
        case "name":
        case "variable": {
          const place = places.get(term) as { level: number; index: number };
          return code("atom", term, place.index, level - place.level);
        }
        case "constant":
          return code(term === UNIT_VALUE ? "unit" : "bool", term, term === TRUE ? 1 : 0, 0);
        case "lam":
          used[level + 1] = 1;
          return code("lam", term, this.functions++, 0, under(term.binder, term.body, level + 1, 0));
        case "nu": {
          const index = nextPlace(level);
          return code("nu", term, index, 0, under(term.binder, term.body, level, index));
        }
        case "test":
          return code("test", term, nextBranches(), 0, visit(term.left, level), visit(term.right, level));
        case "pair":
          return code("pair", term, 0, 0, visit(term.left, level), visit(term.right, level));
        case "fst":
        case "snd":
          return code(term.kind, term, term.kind === "fst" ? 0 : 1, 0, visit(term.whole, level));
        case "if": {
          const index = nextBranches();
          const test = visit(term.condition, level);
          return code("if", term, index, 0, test, visit(term.whenTrue, level), visit(term.whenFalse, level));
        }
        case "app":
          return application(term, level);
      }
    };
    return visit(whole, 0);
  }
}
