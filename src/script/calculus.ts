// What a calculus gives the checker, and what it gets in return. Files, imports, names, positions, limits and
// reports are the checker's job, and are the same for every calculus.
import type { Extension } from "../kernel/index.ts";
import type { DecideResult, EvalResult, Status } from "../results.ts";
import type { Lexer } from "../syntax/lexer.ts";
import type { Problem, Word } from "../syntax/problem.ts";
import type { Logic } from "./logic.ts";

/** A kind of thing that scripts name, with values of type `T`. A `def` belongs to the one called "definition". */
export interface Namespace<T> {
  readonly noun: string;
  /** Never set: it only carries the type. */
  readonly example?: T;
}

export interface Settings {
  /** The user's `--budget`, in steps. Without it each procedure uses its own default. */
  readonly budget?: number | undefined;
  /** Refuse every extension. */
  readonly strict?: boolean | undefined;
  /** Read the statements of a logic, and run no tactic. Every theorem then counts as admitted. */
  readonly statementsOnly?: boolean | undefined;
  /** With that, do not even parse the proofs. Only for a text that is known to have no syntax error. */
  readonly proofsUnread?: boolean | undefined;
  /** Keep derivations, and what editors show: the goals at each step and the types of subterms. */
  readonly inspect?: boolean | undefined;
  /** The module of the library that declares a name with this word, such as `def`. It is for advice. */
  readonly moduleDeclaring?: ((keyword: string, name: string) => string | undefined) | undefined;
  /** Every theorem of the library for this calculus, imported or not. It is there only for a script that says `suggest`. */
  readonly standard?: readonly { readonly module: string; readonly name: string; readonly claim: Claim }[];
}

/** The names declared or imported before some point. Every range is an offset into the text being read. */
export interface Scope {
  readonly settings: Settings;
  /** The extensions that the script has asked for. */
  readonly extensions: readonly Extension[];
  /** Records a use of the name. It throws a `Problem` if the name's declaration is faulty, or it is ambiguous. */
  find<T>(space: Namespace<T>, word: Word): T | undefined;
  /** As `find`, but an unknown name is a `Problem` too, with a suggestion. */
  get<T>(space: Namespace<T>, word: Word): T;
  /** Looks without recording a use, and never throws. */
  peek<T>(space: Namespace<T>, name: string): T | undefined;
  /** For suggestions. In a script with hundreds of errors, it gives only some. */
  names(space: Namespace<unknown>): string[];
  /** Declares a name for what follows. `summary` is what an editor shows for it, such as its type. */
  define<T>(space: Namespace<T>, word: Word, value: T, summary: () => string): void;
  /** Reports a problem and goes on. */
  report(problem: Problem): void;
}

/** The code of a problem that is shown as a warning, and fails nothing. */
export const SUSPICIOUS = "suspicious";

export type { Status };

export const KERNEL = "kernel";

/** The result of a `theorem`. */
export interface Claim {
  readonly status: Status;
  /** It parses back, without the script's definitions where the calculus can manage that. */
  readonly statement: string;
  /** What settled it: `KERNEL` in a calculus with a logic. */
  readonly procedure: string;
  readonly steps: number;
  readonly extensions: readonly Extension[];
  /** For `≉`: the distinguishing context. */
  readonly context?: string | undefined;
}

/** The result of running a term. */
export type Evaluation = Omit<EvalResult, "version">;

/** The steps of a run. */
export interface Trace {
  readonly start: string;
  readonly steps: readonly {
    readonly rule: string;
    readonly made?: string;
    /** For a calculus that searches: the choices that lead to this step, as in "2.1". */
    readonly branch?: string;
    readonly term: string;
  }[];
  /** False if it stops before the run does. */
  readonly complete: boolean;
}

export interface DecideOptions {
  /** Allow the `predicated` extension. */
  readonly extensions?: boolean | undefined;
  /** Keep to the paper: refuse products, and do without the extension. */
  readonly strict?: boolean | undefined;
  /** Also write a script that proves the verdict. */
  readonly script?: boolean | undefined;
  /** Write the program with the type names of the scope, as by default, or else so that it stands alone. */
  readonly typeNames?: boolean | undefined;
}

/** Each method throws a `Problem` for a fault in the text. */
export interface Calculus {
  readonly name: string;
  readonly lexer: Lexer;
  /** If the kernel proves its theorems. Without one, it settles each claim by a procedure of its own. */
  readonly logic?: Logic;
  /** Words that start a declaration of its own, beyond `def` and `theorem`. */
  readonly declarationWords: readonly string[];
  /**
   * Checks one declaration, given from its first word to its last token. For `theorem name …` it gives a claim,
   * and the checker declares the name. A claim that is false or unknown may simply throw.
   */
  declare(text: string, scope: Scope): Claim | undefined;
  /** For `eval` and the REPL. */
  evaluate(text: string, scope: Scope): Evaluation;
  typeOf(text: string, scope: Scope): string;
  trace(text: string, scope: Scope): Trace;
  /** Whether the sides of a judgement are equivalent. A limit that is reached gives "unknown". */
  readonly decide?: (text: string, scope: Scope, options?: DecideOptions) => DecideResult;
  /** For the REPL's `:help`: inputs, in an order in which they can be typed, each with what it does. */
  readonly examples: readonly (readonly [string, string])[];
}

/** The calculi but the default, by name, each loaded when a script first names it. */
export type Calculi = Readonly<Record<string, () => Promise<Calculus>>>;
