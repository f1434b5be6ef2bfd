// What to write here for the syntax of Lean, Coq, OCaml and Haskell. It is consulted only about an error, so it can
// change the advice and never what is accepted.
import type { Range } from "./problem.ts";

/** `pattern` is tried on the text around the token that does not fit, with `‸` just before that. */
export type Habit = readonly [pattern: RegExp, advice: string, whenExpecting?: RegExp];

/** Words, with a space between them, and the advice for each. */
export type Advice = readonly (readonly [words: string, advice: string])[];

export const STATE_HEADER = "a script that starts with `calculus state`";

function elsewhere(what: string): string {
  return `For ${what}, use ${STATE_HEADER}.`;
}

const A_TERM = /^a (simple )?term$/;
const A_RELATION = /^`[≡≈]`/;
const A_PROOF = /^`by` or `proof`$/;
const END_OF_TERM = /^(nothing more|`[≡≈]`.*|`by` or `proof`|`\)`|`then`|`else`|`in`)$/;

const CONTEXT = "The variables stand before `⊢`, each with its type: `theorem t : x : ν, y : ν ⊢ M ≈ N`.";
const ASSUMPTION = "State an assumption as a hypothesis of the theorem: `theorem t : (h : M ≈ N) ⊢ …`.";
const NO_DATA = `There are no datatypes and no \`match\`. Use \`if\`, and take a tuple apart with \`let (x, y) = M in N\`. ${elsewhere("lists")}`;
const NO_NUMBERS = `The nu-calculus has no numbers. \`std/numerals\` encodes them as functions. ${elsewhere("integers")}`;
const LOCAL = "A local definition comes first: `let x = M in N`.";
const SEQUENCE = "To run one term and then another, write `let x = M in N`, or `let _ = M in N`.";
const NO_STATE = `The nu-calculus has no state. Its one effect is \`new\`, which makes a name. ${elsewhere("cells")}`;
const ONLY_DECLARES = "A script only declares. To run a term, use `nuproof eval 'M'` or `nuproof repl`.";
export const FUNCTION = "A function is written `λx. M` or `λx:ν. M`, and in ASCII `\\x. M`.";
const OPERATORS = "The boolean operators are `¬`, `∧`, `∨` and `⇔`, and in ASCII `!`, `&&`, `||` and `<=>`.";
export const NO_RECURSION = `A definition mentions only earlier ones: the nu-calculus has no recursion. ${elsewhere("`let rec`")}`;
const NO_LOOPS = `Every term of the nu-calculus ends. ${elsewhere("loops and `⊥`")}`;

/** These hold in every calculus. */
const COMMON_HABITS: readonly Habit[] = [
  [
    /‸(\(\*|\/([-*/]|$)|#(\s|$))|\(‸\*/,
    "A comment is `-- to the end of the line`, or `{- between these -}`.",
  ],
  [/‸#(eval|reduce|check|print)\b/, ONLY_DECLARES],
  [
    /‸(\.\s*$|;;)/,
    "A declaration ends where the next one starts. Leave this out.",
    /^(nothing more|the next declaration)$/,
  ],
];

/** A function, so that a run with no error does not wait for these patterns. */
export const nuHabits = (): readonly Habit[] => [
  [/\b(fun|function|fn|lambda)\b[^.‸]*(=‸>|‸(->|→|↦|⇒|:|,))/, FUNCTION],
  [
    /((?<!\b(theorem|have) +\S+ *):|\btype\b[^=‸]*=)[^.,:=⊢≈≡‸]*‸([+⊕⊎∨]|\|\|)/,
    "There are no sum types. A pair `o × σ` can hold a tag beside a value, and `std/pairs` encodes options as functions.",
  ],
  [/‸\+/, NO_NUMBERS],
  [/\b(match\b[^‸]*\bwith|case\b[^‸]*\bof)\b[^‸]*‸/, NO_DATA, END_OF_TERM],
  [/‸\|>|‸\$|‸@@|‸<\|/, "Apply a function by writing its argument after it: `f (g x)`."],
  [/‸\|(?!-)/, NO_DATA, /^nothing more$/],
  [/‸∘|\s‸\.\s+\w/, "There is no operator for composition. Write `λx. f (g x)`.", END_OF_TERM],
  [/‸\.(fst|snd)\b/, "The parts of a pair are `p.1` and `p.2`."],
  [/‸⟨/, "A pair is written `(M, N)`."],
  [
    /‸==|==[^‸]*‸(≡|≈|≉|~~|!~)/,
    "`==` is `≡`, and stands once in a statement. Inside a term, compare names with `x = y`, and booleans with `b <=> c`.",
    END_OF_TERM,
  ],
  [/‸(\/=|<>)/, "To test that two names differ, write `x ≠ y` or `x != y`.", END_OF_TERM],
  [/‸(\/\\|\\\/|&|<->|↔|⟺)/, OPERATORS],
  [/‸~(?![[~])/, "Negation is `¬B`, or `!B`.", A_TERM],
  [/‸(→|->|⇒|==>)|=‸>/, ASSUMPTION, A_PROOF],
  [/‸(→|->)/, "`→` only makes types. For an implication between booleans, write `¬B ∨ C`.", END_OF_TERM],
  [/\blet\b[^‸]*‸(;|:=)/, LOCAL, /^`(in|=)`$/],
  [
    /\blet\b[^‸]*\n\s*‸let\b/,
    "The `let` above needs its `in`. Each has its own: `let x = L in let y = M in N`.",
    A_TERM,
  ],
  [/‸;(?!;)/, `${SEQUENCE} ${elsewhere("`;`")}`, END_OF_TERM],
  [/‸(<-|←|>>)/, SEQUENCE, END_OF_TERM],
  [/‸:=/, NO_STATE, /^(nothing more|`\)`|`in`|`else`)$/],
  [/\w ‸:= [^‸]*(≈|≉|~~|!~)/, NO_STATE, A_RELATION],
  [/‸⊥/, NO_LOOPS],
  [/‸(≤|≥|[-*/<>]=? *[\w!(])/, NO_NUMBERS, END_OF_TERM],
  [/‸-[\w!(]/, NO_NUMBERS, A_TERM],
  [/\S +\S+ *‸::/, NO_DATA, END_OF_TERM],
  [/\bnew +[\p{L}_][^‸]*‸(in\b|\.)|(ν|\bnu) *‸\(/u, "To make a name, write `νn. M`, or `let n = new in M`."],
  [/‸\d/, NO_NUMBERS, new RegExp(`^a term$|${END_OF_TERM.source}`)],
  [
    /‸["[]/,
    `There are no strings or lists. A name can stand for a label, and a tuple \`(L, M, N)\` for a short list. ${elsewhere("lists")}`,
    A_TERM,
  ],
  [
    /‸/,
    `Every \`if\` has an \`else\`, of the same type as its \`then\`. ${elsewhere("one without")}`,
    /^`else`$/,
  ],
  [/,\s*‸\{(?!-)/, "The names come first, in one pair of braces: `{a, b}, x : ν ⊢ …`.", /^a variable$/],
  [/‸∀/, CONTEXT, A_TERM],
  [
    /‸∃/,
    "Nothing is quantified by `∃`. To prove `≉`, give the program that tells the sides apart: `by context K`.",
  ],
  [/\btheorem +\S+ *‸[({\p{L}]/u, CONTEXT, /^`:`$/],
  [/‸(:(?!=)|⊢|\|-|,)/, CONTEXT, A_RELATION],
  [
    /(≠|!=)[^‸]*‸(by|proof)\b/,
    "`≠` only compares two names inside a term. To state that two terms differ, write `≉` or `!~`.",
    A_RELATION,
  ],
  [
    /‸:=/,
    "Leave out the `:=`. A proof is `by` and one tactic, as in `by auto`, or `proof … qed`.",
    /^(`by` or `proof`|the end of the tactic)$/,
  ],
  [/‸\./, "Leave out the full stops, and write the proof as `proof … qed`, in small letters.", A_PROOF],
  [
    /‸(Qed|QED|Defined)\b/,
    "A proof that starts with `proof` ends with `qed`, in small letters and with no full stop.",
  ],
  [/\bdef +\S+ *‸\{/, "A type variable such as `'a` needs no declaration: `def id (x : 'a) = x`."],
  [
    /^‸?[\w']+ *‸?::?(?<=‸.*)/m,
    "A definition carries its types: `def f (x : ν) : o = M`.",
    /^(a declaration|nothing more)$/,
  ],
];

/** By the first word of the line. Such a declaration may have been read as more arguments of the one above it. */
export const DECLARATIONS: Advice = [
  ["axiom Axiom Hypothesis Hypotheses postulate", ASSUMPTION],
  ["variable variables Variable Variables Parameter Context", CONTEXT],
  ["data Inductive inductive datatype", NO_DATA],
  [
    "namespace section Section module Module end End",
    "Each file is a module, and has no sections. Leave this out.",
  ],
  ["Compute Eval Check Print", ONLY_DECLARES],
];

const WORDS: Advice = [
  ["fun function fn lambda", FUNCTION],
  ["fst snd proj1 proj2", "The parts of a tuple `p` are `p.1` and `p.2`."],
  ["negb andb orb xorb", OPERATORS],
  ["ref newIORef newSTRef", NO_STATE],
  ["fresh gensym", "`new` makes a fresh name."],
  ["return pure do", `Every term may make names, so none needs a monad. ${SEQUENCE}`],
  ["fix rec", NO_RECURSION],
  ["match", NO_DATA],
  ["while diverge", NO_LOOPS],
  ["mod", NO_NUMBERS],
  ["where", LOCAL],
  ["tt", "The value of type `unit` is `()`."],
];

const TYPES: Advice = [
  ["Nat nat int Int Integer ℕ ℤ", NO_NUMBERS],
  [
    "list List option Option Maybe Either string String",
    `There are no datatypes. \`std/pairs\` encodes options and tables as functions. ${elsewhere("lists")}`,
  ],
  ["Prop Type Set", "A statement is not a term, and a type variable such as `'a` needs no declaration."],
  ["ref IORef", NO_STATE],
];

export function adviceIn(table: Advice, word: string): string[] {
  return table.filter(([words]) => words.split(" ").includes(word)).map(([, advice]) => advice);
}

/** For a word that is not in scope. */
export function foreignWord(word: string): string[] {
  return adviceIn([...WORDS, ...DECLARATIONS], word);
}

export function foreignType(word: string, known: Advice = TYPES): string[] {
  const isLetter = /^[a-zα-ω]$/.test(word);
  return isLetter ? [`A type variable starts with a quote: \`'${word}\`.`] : adviceIn(known, word);
}

const REACH = 200;

export function habitAt(
  text: string,
  found: Range,
  expected: string,
  own: readonly Habit[],
): string | undefined {
  const before = text.slice(Math.max(0, found.start - REACH), found.start).replace(/--.*/g, "");
  const around = `${before}‸${text.slice(found.start, found.start + REACH)}`;
  const fits = ([pattern, , when]: Habit): boolean => (when?.test(expected) ?? true) && pattern.test(around);
  const startOfLine = own.length > 0 ? /^‸?(\w+)(?:(?<=‸.*)|.*‸)/m.exec(around)?.[1] : undefined;
  return adviceIn(DECLARATIONS, startOfLine ?? "")[0] ?? (COMMON_HABITS.find(fits) ?? own.find(fits))?.[1];
}
