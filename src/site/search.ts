// Search over names, statements and comments. It runs in the page, at every key.
import type { Status } from "../script/calculus.ts";

export interface SearchEntry {
  readonly name: string;
  /** The declaration's first word, "module", or "section" of the manual. */
  readonly kind: string;
  readonly module: string;
  readonly href: string;
  readonly statement: string;
  /** Markup. */
  readonly summary: string;
  /** The whole doc comment. */
  readonly doc: string;
  readonly status?: Status | undefined;
  readonly extended?: boolean | undefined;
}

const ASCII_FORMS: readonly (readonly [RegExp, string])[] = [
  [/\\lambda\b|\\(?!nu\b|to\b)/g, "λ"],
  [/\\?\bnu\b|(?<=[:>→] ?\(*)name\b/g, "ν"],
  [/(?<=[:>→] ?\(*)bool\b/g, "o"],
  [/->|\\to\b/g, "→"],
  [/\|-/g, "⊢"],
  [/==/g, "≡"],
  [/!~/g, "≉"],
  [/~~/g, "≈"],
];

const folded = (text: string): string => text.normalize().toLowerCase();

/** One spelling for code, whether it was written in ASCII or in symbols, and however it was spaced. */
function asCode(text: string): string {
  return ASCII_FORMS.reduce((sofar, [form, symbol]) => sofar.replace(form, symbol), folded(text)).replace(
    /\s+/g,
    "",
  );
}

/** Among equal matches, a short statement comes first and the manual last. */
const rankOf = ({ kind, statement }: SearchEntry): number => (kind === "section" ? 1e9 : statement.length);

/** Gives the function that finds entries, the best first. Every word of a query must occur, or else all of it as code. */
export function searcher(entries: readonly SearchEntry[]): (query: string) => SearchEntry[] {
  const index = entries.map((entry) => ({
    entry,
    name: folded(entry.name),
    prose: folded(`${entry.doc} ${entry.module}`),
    code: asCode(entry.statement),
  }));
  return (query) => {
    const words = folded(query)
      .split(/\s+/)
      .filter((word) => word !== "");
    if (words.length === 0) return [];
    const [asName, phrase, codes] = [words.join("_"), asCode(query), words.map(asCode)];
    const isFormula = /[^\w\s/-]/.test(phrase);
    const scored = index.map(({ entry, name, prose, code }) => {
      const scores = words.map((word, at): number => {
        if (name.includes(word)) return name.startsWith(word) ? 12 : 10;
        return prose.includes(word) ? 3 : code.includes(codes[at] as string) ? 1 : 0;
      });
      const byWords = scores.includes(0) ? 0 : scores.reduce((sum, score) => sum + score) / words.length;
      return {
        entry,
        score: (name === asName ? 100 : 0) + (isFormula && code.includes(phrase) ? 20 : 0) + byWords,
      };
    });
    return scored
      .filter(({ score }) => score > 0)
      .sort((one, other) => other.score - one.score || rankOf(one.entry) - rankOf(other.entry))
      .map(({ entry }) => entry);
  };
}
