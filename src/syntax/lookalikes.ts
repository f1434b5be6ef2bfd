// Different identifiers that look the same, so that a statement could be read as another.
import { appearance, DOUBLE } from "../certificate/appearance.ts";
import { codePointName } from "./code-point.ts";
import type { Lexer, Token } from "./lexer.ts";
import { Problem, type Range, type Word } from "./problem.ts";

function describe(letter: string = ""): string {
  const alphabet = ["Latin", "Cyrillic", "Greek", "Armenian"].find((name) =>
    new RegExp(`\\p{Script=${name}}`, "u").test(letter),
  );
  return `the ${alphabet ?? "mathematical"} \`${letter}\` (${codePointName(letter)})`;
}

export function confusion(word: Word, other: string, what: string): Problem {
  const [these, those] = [Array.from(word.text), Array.from(other)];
  const place = these.findIndex((letter, index) => letter !== those[index]);
  const notes = [
    `This has ${describe(these[place])}, where the other has ${describe(those[place])}.`,
    "Spell them alike if they are meant to be the same, and otherwise rename one.",
  ];
  return new Problem("look-alike", `\`${word.text}\` only looks like ${what} \`${other}\``, word, { notes });
}

/** The word in Latin letters that `text` looks like, if that is another. */
export function plainTwin(text: string): string | undefined {
  return text.search(DOUBLE) < 0 ? undefined : appearance(text).normalize();
}

/** Letters that are drawn like `!`, `|`, `:`, `.`, `=`, `<`, `>`, `∧`, `∨` or `λ`. */
const LIKE_SYMBOLS = /[\u01C0\u01C1\u01C3\u02D0\u1428\u142F\u1431\u1433\u1438\u1D27\u2C97\uA4F8-\uA4FD]/;

/** `false` and `else`, with another upright stroke for the `l`. */
const MISSPELT = /\b(?:fa|e)[I1]se\b/;

/** Beyond the doubles that `appearance` knows, what passes for a letter of `o`, `ν`, `bool`, `name` or `unit`. */
const IN_BASIC_TYPES: readonly (readonly [RegExp, string])[] = [
  [/[0\u05E1\u0647\u06BE\u06C1\u06D5\u0B20\u0D20\u101D\u10FF\u1D0F\u1D11\u2C9F\u3147\uAB3D]/gu, "o"],
  [/^[\u0475\u1D20\u2C71\uABA9]$/gu, "ν"],
  [/[I1]/gu, "l"],
  [/\u0131\u0307?|i\u0307|[\u0269\u03B9]/gu, "i"],
  [/[\u0251\u03B1]/gu, "a"],
  [/[\u028B\u03C5\u1D1C]/gu, "u"],
  [/[\u042C\u044C\u0184\u0185\u13CF]/gu, "b"],
  [/rn/gu, "m"],
];

/** What the name of a type may be taken for. Few words are built in, so this can be stricter than `appearance`. */
export function typeAppearance(text: string): string {
  const plain = appearance(appearance(text).normalize("NFKC"));
  return IN_BASIC_TYPES.reduce((look, [letters, letter]) => look.replace(letters, letter), plain);
}

function mayMislead(text: string): boolean {
  return text.search(DOUBLE) >= 0 || LIKE_SYMBOLS.test(text) || MISSPELT.test(text);
}

/** The identifiers of a definition or a statement. A proof is left out, since it cannot change what is claimed. */
function* identifiersIn(text: string, from: number, lexer: Lexer): Generator<Token> {
  let inType = false;
  for (let token = lexer.tokenAt(text, from); ; token = lexer.tokenAt(text, token.end)) {
    const { kind } = token;
    if (kind === "end" || kind === "by" || kind === "proof") return;
    // A variable may look like the type `o`, as it may be called so.
    if (kind === "type-variable" || (kind === "identifier" && !(inType && token.text === "o"))) yield token;
    if (kind !== "(") inType = kind === ":" || kind === "→" || kind === "×";
  }
}

/**
 * Look-alikes within one definition or statement, among the names that a script declares, and of reserved words.
 * Any letter may be used where it has no double, so a script may be written in any alphabet.
 */
export function lookAlikes(script: string, stretches: readonly Range[], lexer: Lexer): Problem[] {
  if (!mayMislead(script)) return [];
  const declared = new Map<string, string>();

  function clash(word: Token, seen: Map<string, string>, space: string = ""): Problem | undefined {
    const [symbol] = LIKE_SYMBOLS.exec(word.text) ?? [];
    if (symbol !== undefined) {
      const notes = [`It has the letter ${codePointName(symbol)}. Type the symbol itself, or rename this.`];
      return new Problem(
        "look-alike",
        `\`${word.text}\` is one identifier, but looks as if it held a symbol`,
        word,
        { notes },
      );
    }
    const drawn = appearance(word.text);
    const look = MISSPELT.test(drawn) ? drawn.replace(/[I1](?=se$)/, "l") : drawn;
    if (look !== word.text && lexer.isReserved(look)) return confusion(word, look, "the reserved word");
    const other = seen.get(space + look) ?? word.text;
    seen.set(space + look, other);
    return other === word.text ? undefined : confusion(word, other, "the earlier");
  }

  return stretches.flatMap(({ start, end }) => {
    const text = script.slice(0, end);
    const keyword = lexer.tokenAt(text, start);
    const name = lexer.tokenAt(text, keyword.end);
    let problem = name.kind === "identifier" ? clash(name, declared, `${keyword.text} `) : undefined;
    const used = new Map<string, string>();
    if (mayMislead(script.slice(name.end, end)))
      for (const word of identifiersIn(text, name.end, lexer))
        problem ??= name.kind === "{" ? clash(word, declared, "def ") : clash(word, used);
    return problem ?? [];
  });
}
