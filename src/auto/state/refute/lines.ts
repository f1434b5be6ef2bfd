// Puts a block of the caller's code together as a person would: a value that is used at once gets no name, and what
// is done many times is written once.
import { letVariable, styledVariable, type Style } from "../../../derive/atoms.ts";
import { closePattern, type Pattern } from "../../../derive/patterns.ts";
import { delayed, recursive, sequence, when } from "../../../derive/state/sugar.ts";
import { applyAll, mapParts, partsOf, withPart } from "../../../derive/terms.ts";
import {
  app,
  arrow,
  conditional,
  INT,
  integer,
  isCompound,
  isValue,
  lam,
  occursFree,
} from "../../../kernel/index.ts";
import {
  sameTerm,
  test,
  UNIT,
  UNIT_VALUE,
  variable,
  type Term,
  type Type,
  type Variable,
} from "../../../kernel/index.ts";
import { binary } from "../../../kernel/state/index.ts";

/** `let pattern = term in`, or `term;` */
export interface Line {
  readonly pattern?: Pattern | undefined;
  readonly term: Term;
}

const LONGEST_PERIOD = 6;
/** Fewer lines than this are clearer written out. */
const FEWEST_FOLDED = 4;

const ACTION = arrow(UNIT, UNIT);
const [ZERO, ONE] = [integer(0n), integer(1n)];

/** Every type in a context can be inferred, so none is written. */
export function parameter(label: string, type: Type, style?: Style): Variable {
  return styledVariable(label, type, { ...style, typed: false });
}

function variablesOf({ whole, parts }: Pattern): Variable[] {
  return parts === undefined ? [whole] : parts.flatMap(variablesOf);
}

export function joined(lines: readonly Line[], result: Term): Term {
  return lines.reduceRight((rest, { pattern, term }) => {
    if (pattern !== undefined) return app(closePattern(pattern, rest), term);
    return rest === UNIT_VALUE && term.type === UNIT ? term : sequence(term, rest);
  }, result);
}

/** `term` with `value` for `x`, if `x` occurs in it once, and before anything runs. */
function inlined(x: Variable, value: Term, term: Term): Term | undefined {
  if (term === x) return value;
  if (!isCompound(term)) return undefined;
  const parts = partsOf(term);
  const at = parts.findIndex((part) => occursFree(x, part));
  const isFirst = at === 0 || (at === 1 && term.kind !== "if" && isValue(parts[0] as Term));
  if (!isFirst || parts.slice(at + 1).some((part) => occursFree(x, part))) return undefined;
  const part = inlined(x, value, parts[at] as Term);
  return part && withPart(term, at, part);
}

/** For each variable, the last line that mentions it. */
function lastUses(lines: readonly Line[]): Map<Variable, number> {
  return new Map(lines.flatMap(({ term }, at) => term.variables.toArray().map((x) => [x, at] as const)));
}

function withoutNeedlessNames(lines: readonly Line[]): Line[] {
  const [last, result] = [lastUses(lines), [] as Line[]];
  for (const [at, line] of lines.entries()) {
    let { term } = line;
    for (let before = result.at(-1); before?.pattern !== undefined; before = result.at(-1)) {
      const { whole, parts } = before.pattern;
      const shorter =
        parts === undefined && last.get(whole) === at ? inlined(whole, before.term, term) : undefined;
      if (shorter === undefined) break;
      term = shorter;
      result.pop();
    }
    result.push({ ...line, term });
  }
  return result;
}

function asAction(term: Term): Term {
  return term.kind === "app" && term.fn.kind === "variable" && term.arg === UNIT_VALUE
    ? term.fn
    : delayed(term);
}

export class Assembler {
  readonly #repeat: Variable;
  readonly #label: (stem: string) => string;

  /** `label` gives an identifier that is not taken. */
  constructor(label: (stem: string) => string) {
    this.#label = label;
    this.#repeat = letVariable(label("repeat"), arrow(INT, arrow(ACTION, UNIT)));
  }

  block(lines: readonly Line[], result: Term): Term {
    const short = withoutNeedlessNames([...lines, { term: result }]);
    return joined(this.#withRepeats(short), short.at(-1)?.term as Term);
  }

  /** The body of the whole context, with what it needs defined. */
  whole(body: Term): Term {
    const folded = this.#withNesting(body);
    if (!occursFree(this.#repeat, folded)) return folded;
    const self = variable(this.#repeat.label, this.#repeat.type);
    const n = parameter("n", INT, { parameter: true });
    const action = parameter("action", ACTION, { joins: "list" });
    const round = sequence(app(action, UNIT_VALUE), applyAll(self, [binary("sub", n, ONE), action]));
    const definition = recursive(self, lam(n, lam(action, when(binary("gt", n, ZERO), round))));
    return app(lam(this.#repeat, folded), definition);
  }

  /** The last of `lines` is the result, which is left out. */
  #withRepeats(lines: readonly Line[]): Line[] {
    const [last, result] = [lastUses(lines), [] as Line[]];
    const round = (start: number, period: number): Term | undefined => {
      const own = lines.slice(start, start + period);
      const bound = own.flatMap(({ pattern }) => (pattern ? variablesOf(pattern) : []));
      const isApart =
        start + period < lines.length && bound.every((x) => (last.get(x) ?? 0) < start + period);
      return isApart ? joined(own, UNIT_VALUE) : undefined;
    };
    for (let at = 0; at < lines.length - 1;) {
      let best = { length: 1, line: lines[at] as Line };
      for (let period = 1; period <= LONGEST_PERIOD; period++) {
        const first = round(at, period);
        if (first === undefined) continue;
        let times = 1;
        while (sameTerm(first, round(at + times * period, period) ?? ZERO)) times++;
        if (times < 3 || times * period < FEWEST_FOLDED || times * period <= best.length) continue;
        best = {
          length: times * period,
          line: { term: applyAll(this.#repeat, [integer(BigInt(times)), asAction(first)]) },
        };
      }
      result.push(best.line);
      at += best.length;
    }
    return result;
  }

  /** `f (λx. f (λx. …))` as a recursion. */
  #withNesting(term: Term): Term {
    const outer = nestingOf(term);
    let [depth, core] = [0, term];
    if (outer !== undefined) {
      const hole = variable("hole", term.type);
      for (
        let level: Nesting | undefined = outer;
        level && sameTerm(level.around(hole), outer.around(hole));
        level = nestingOf(core)
      )
        [depth, core] = [depth + 1, level.inner];
    }
    if (outer === undefined || depth < FEWEST_FOLDED - 1)
      return mapParts(term, (part) => this.#withNesting(part));
    const type = arrow(INT, term.type);
    const [self, nest] = [variable(this.#label("nest"), type), letVariable(this.#label("nest"), type)];
    const n = parameter(this.#label("depth"), INT, { parameter: true });
    const body = conditional(
      test(n, ZERO),
      this.#withNesting(core),
      outer.around(app(self, binary("sub", n, ONE))),
    );
    return app(lam(nest, app(nest, integer(BigInt(depth)))), recursive(self, lam(n, body)));
  }
}

/** A call whose callback starts with another call of that type. */
interface Nesting {
  readonly inner: Term;
  around(inner: Term): Term;
}

function nestingOf(term: Term): Nesting | undefined {
  if (term.kind !== "app" || term.arg.kind !== "lam" || term.fn.kind === "lam") return undefined;
  const { binder, body } = term.arg;
  const rest = body.kind === "app" && body.fn.kind === "lam" ? body.fn : undefined;
  const inner = rest === undefined ? body : (body as typeof term).arg;
  if (inner.type !== term.type || occursFree(binder, body)) return undefined;
  return {
    inner,
    around: (other) => app(term.fn, lam(binder, rest === undefined ? other : app(rest, other))),
  };
}
