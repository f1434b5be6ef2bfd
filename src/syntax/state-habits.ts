// What to write in `calculus state` for the syntax of OCaml and Standard ML. As in habits.ts, it is consulted only
// about an error.
import {
  adviceIn,
  DECLARATIONS,
  FUNCTION,
  nuHabits,
  STATE_HEADER,
  type Advice,
  type Habit,
} from "./habits.ts";

const A_TERM = /^a (simple )?term$/;

const MATCH =
  "Write `match l with [] → M | x :: rest → N`. Only lists are matched; for the rest, use `if` or `let`.";
const FOR = "There is no `for`. Write `let i = ref 0 in while !i < n do M; i := !i + 1 done`.";
const GROUP = "Group with parentheses, as in `(M; N)`. A `let` has no `end`.";
const LOCAL =
  "A local definition is `let x = M in N`, or `let rec f x = M in N`. Each has its own `let` and `in`.";
const ASSIGN = "To write to a cell, use `c := M`, as in `c := !c + 1`. `!c` reads it.";
const LISTS = "Lists have only `[]`, `::`, `[M, N]` and `match`. Define the rest with `let rec`.";
const OPERATORS =
  "The boolean operators are `¬`, `∧`, `∨` and `⇔`, and in ASCII `not`, `&&`, `||` and `<=>`.";
const ARITHMETIC = "The operators on integers are `+`, `-`, `*`, `/` and `mod`.";
const NO_DATA = "The only datatype is `list`. A list of at most one element can stand for an option.";
const NO_EXCEPTIONS = "There are no exceptions. `⊥`, or `diverge`, is a term that never ends.";
const PARTS = "The parts of a tuple `p` are `p.1` and `p.2`.";
export const RECURSION = "A definition mentions only earlier ones. Write `def f = let rec f x = M in f`.";

export const stateHabits = (): readonly Habit[] => [
  [/\/‸[*/]/, "A comment is `-- to the end of the line`, or `{- between these -}`."],
  [/;‸;|‸;;/, "A declaration ends where the next one starts. Leave out the `;;`."],
  [/;\s*‸/, "`;` stands between two terms. Leave out the last one.", /^a term$/],
  [/\bfor +\w+ *(=|in\b)[^‸]*‸do\b|\bfor *\([^‸]*‸/, FOR],
  [/\bcase\b[^‸]*\bof\b[^‸]*‸|\bfunction\s*(‸\||\[[^‸]*‸)/, MATCH],
  [/‸=>/, "The arrow of an arm is `→` or `->`.", /^`→`$/],
  [/\b(fun|fn)\b[^.‸]*(=‸>|‸(->|→))/, FUNCTION],
  [/\bdef +‸rec\b/, RECURSION],
  [/\blet\s+(val|fun)\b[^‸]*‸/, LOCAL, /^`(in|=)`$/],
  [/\blet\s+\w+\s*‸,/, "A pattern for a tuple needs its parentheses: `let (x, y) = M in N`."],
  [/\blet\s[^=‸]*‸(::|\[)/, MATCH],
  [/‸~ ?[\w(]|~‸[\w(]/, "The minus sign is `-`, as in `-1` and `f (-1)`."],
  [/‸(<-|←)/, `${ASSIGN} To compare with a negative number, put a space: \`x < -1\`.`],
  [/[-+*]‸=|\+‸\+\s*([;)]|$)|‸\.contents\b/, ASSIGN],
  [/‸@(?!@)|\+‸\+|\bList‸\.|\[‸\|/, LISTS],
  [/‸(%|\^)|\*‸\*|[-+*/]‸\./, ARITHMETIC],
  [/‸#[12]/, PARTS],
  [/‸"/, "There are no strings. A name or an integer can stand for a label."],
  [
    /‸==|==[^‸]*‸(≈|≉|~~|!~)/,
    "Inside a term, compare with `=`, which tells cells apart by identity. Between the sides of a statement, write `≈` or `~~`.",
  ],
  [/\/‸=/, "To test that two values differ, write `≠`, `!=` or `<>`."],
  [/\/\\[^.‸]*‸|\\‸\/|‸&/, OPERATORS],
  [/\btry\b[^‸]*‸with\b/, NO_EXCEPTIONS],
  [
    /\bthen\b[^‸]*;[^‸]*‸else\b/,
    "An `if` stops at `;`. Put a branch that is a sequence in parentheses: `if B then (M; N) else L`.",
  ],
  [/\btype\b[^=‸]*=[^‸]*‸[|{]/, NO_DATA],
  [
    /‸\|(?![->])/,
    "A `match` has two arms, one for `[]` and one for `::`. To look further, put a second `match` in an arm.",
    /^(nothing more|`\)`|`≈`.*|`in`)$/,
  ],
  [
    /‸(→|->)/,
    "`→` makes types, and stands in the arms of a `match`. A function is written `λx. M`.",
    /^(nothing more|`\)`)$/,
  ],
  [/‸\{/, "There are no records. Use a tuple, with a cell for each field that changes.", A_TERM],
  ...nuHabits().filter(
    ([, advice]) => !advice.includes(STATE_HEADER) && !/`≡`|`!`|`!B`|hypothesis/.test(advice),
  ),
];

const WORDS: Advice = [
  ["fun fn lambda", FUNCTION],
  ["function case of", MATCH],
  ["begin end", GROUP],
  ["val and where local", LOCAL],
  ["fix", LOCAL],
  ["for to downto", FOR],
  ["andalso orelse or negb", OPERATORS],
  ["div rem quot land lor lsl lsr", ARITHMETIC],
  ["succ pred abs min max", `${ARITHMETIC} Define the rest with \`def\`.`],
  ["incr decr", "Write `c := !c + 1`, or `c := !c - 1`."],
  ["fst snd", PARTS],
  ["nil hd tl null length rev map List", LISTS],
  ["ignore", "`M; N` drops the result of `M`, whatever its type. Write `M; ()`."],
  ["raise failwith assert try handle exception", NO_EXCEPTIONS],
  ["Some None SOME NONE datatype", NO_DATA],
  ["elif elsif elseif", "Write `else if`."],
  ["skip", "The term that does nothing is `()`."],
  ["return", "The result of a sequence is its last term. Leave out the `return`."],
  [
    "print print_int print_string print_endline",
    "Nothing is printed. `nuproof eval` shows the result of a term.",
  ],
];

export const FOREIGN_STATE_TYPES: Advice = [
  ["Nat nat Int Integer integer ℕ ℤ float real", "The one type of numbers is `int`."],
  ["List Ref array", "Write `σ list` for a list, and `σ ref` for a cell."],
  ["option Option string String", NO_DATA],
];

/** For a word that is not in scope. Standard ML's `let val x = M` defines `val`, and `let fun f x = M` defines `fun`. */
export function foreignStateWord(word: string, locals: readonly string[]): string[] {
  const own = adviceIn(WORDS, word);
  const defined = ["val", "fun"].find((keyword) => locals.includes(keyword));
  if (defined !== undefined && own.length === 0) return [`\`${defined}\` is no keyword here. ${LOCAL}`];
  return own.length > 0
    ? own
    : adviceIn(DECLARATIONS, word).filter((advice) => !advice.includes(STATE_HEADER));
}
