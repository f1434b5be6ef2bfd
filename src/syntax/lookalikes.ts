// Different identifiers that look the same, so that a statement could be read as another.
import { appearance, DOUBLE } from "../certificate/appearance.ts";
import { codePointName } from "./code-point.ts";
import type { Lexer, Token } from "./lexer.ts";
import { Problem, type Range } from "./problem.ts";

function describe(letter: string = ""): string {
  const alphabet = ["Latin", "Cyrillic", "Greek", "Armenian"].find((name) =>
    new RegExp(`\\p{Script=${name}}`, "u").test(letter),
  );
  return `the ${alphabet ?? "mathematical"} \`${letter}\` (${codePointName(letter)})`;
}

function confusion(word: Token, other: string, what: string): Problem {
  const [these, those] = [Array.from(word.text), Array.from(other)];
  const place = these.findIndex((letter, index) => letter !== those[index]);
  const notes = [
    `This has ${describe(these[place])}, where the other has ${describe(those[place])}.`,
    "Spell them alike if they are meant to be the same, and otherwise rename one.",
  ];
  return new Problem("look-alike", `\`${word.text}\` only looks like ${what} \`${other}\``, word, { notes });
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
  if (script.search(DOUBLE) < 0) return [];
  const declared = new Map<string, string>();

  function clash(word: Token, seen: Map<string, string>, space: string = ""): Problem | undefined {
    const look = appearance(word.text);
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
    if (script.slice(name.end, end).search(DOUBLE) >= 0)
      for (const word of identifiersIn(text, name.end, lexer)) problem ??= clash(word, used);
    return problem ?? [];
  });
}
