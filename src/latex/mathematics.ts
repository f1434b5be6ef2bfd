// The formulas of doc comments. TeX could be made to do anything, so only a small language is passed on to it.
import { GREEK, SYMBOLS } from "./characters.ts";

const CHARACTERS = new Map([...GREEK, ...SYMBOLS]);

const PLAIN_COMMANDS: ReadonlySet<string> = new Set([
  ...CHARACTERS.values(),
  ...String.raw`\, \; \: \! \{ \} \_ \| \quad \qquad \not \ne \le \ge \land \lor \lnot \iff \implies \rightarrow
    \longrightarrow \Longrightarrow \mid \colon \cdots \dots \ast \star \setminus \triangleq \varnothing \ell
    \sum \prod \supseteq \sqsubseteq \uplus \downarrow \uparrow`.split(/\s+/),
  "\\ ",
]);

/** How many arguments the other commands take. */
const ARITIES = new Map([
  ...String.raw`\mathit \mathrm \mathsf \mathbf \mathtt \hat \widehat \bar \overline \tilde \vec
    \overleftarrow \overrightarrow`
    .split(/\s+/)
    .map((command) => [command, 1] as const),
  ["\\frac", 2],
]);

/** These fonts have only the capitals, and other symbols in the places of all else. */
const FONTS_OF_CAPITALS = ["\\mathcal", "\\mathbb"];

const TOKEN = /\\text\{[A-Za-z0-9 .,]*\}|\\[A-Za-z]+|\\ |\\?\S/gu;

/** A formula is not broken into lines. And TeX sets some arguments four times, so a command counts as two levels. */
const [LONGEST, DEEPEST] = [240, 10];

class Unsupported extends Error {}

/** The formula as TeX that is sure to compile, or `undefined` if it has anything else. */
export function safeFormula(source: string): string | undefined {
  if (source.length > LONGEST) return undefined;
  const waiting = [...(source.replaceAll("′", "'").match(TOKEN) ?? [])].reverse();

  function atom(depth: number): string {
    const token = waiting.pop() ?? "";
    const arity = ARITIES.get(token);
    if (depth > DEEPEST) throw new Unsupported();
    if (token === "{") return group(depth + 1, "}");
    if (token === "\\sqrt") {
      const degree =
        waiting.at(-1) === "[" && waiting.pop() !== undefined ? `[${group(depth + 2, "]")}]` : "";
      return `${token}${degree}{${atom(depth + 2)}}`;
    }
    if (FONTS_OF_CAPITALS.includes(token)) {
      const letters = atom(depth + 2);
      if (!/^[A-Z{}]+$/.test(letters)) throw new Unsupported();
      return `${token}{${letters}}`;
    }
    if (arity !== undefined)
      return token + Array.from({ length: arity }, () => `{${atom(depth + 2)}}`).join("");
    if (/^[A-Za-z0-9()[\].,:;=<>+\-*/|!?]$|^\\text\{/.test(token)) return token;
    const command = CHARACTERS.get(token) ?? token;
    if (!PLAIN_COMMANDS.has(command)) throw new Unsupported();
    return `${command} `;
  }

  /** TeX drops the braces around a lone accented atom, whose scripts would then meet those of the group. */
  function group(depth: number, closer: string): string {
    const tex = list(depth, closer);
    return `{${tex}${/[_^]\{/.test(tex) ? "\\kern0pt" : ""}}`;
  }

  function list(depth: number, closer?: string): string {
    let tex = "";
    // TeX allows an atom one script of each kind. Any further one goes on an empty atom.
    let scripts = "";
    while (waiting.at(-1) !== closer) {
      const mark = /^[_^']$/.test(waiting.at(-1) ?? "") ? (waiting.pop() as string) : undefined;
      const kind = mark === "'" ? "^" : mark;
      if (kind !== undefined && scripts.includes(kind)) [tex, scripts] = [`${tex}{}`, ""];
      scripts = kind === undefined ? "" : scripts + kind;
      tex += kind === undefined ? atom(depth) : `${kind}{${mark === "'" ? "\\prime" : atom(depth + 1)}}`;
    }
    waiting.pop();
    return tex;
  }

  try {
    return list(0) || undefined;
  } catch (error) {
    if (error instanceof Unsupported) return undefined;
    throw error;
  }
}
