// Searching by words.

/** "commutes" and "commuting" both find "commute". */
function stem(word: string): string {
  return word.length > 4 ? word.replace(/(?:ing|ion|ed|es|e|s|y)$/, "") : word;
}

/** Words that the library uses for one thing. */
const SYNONYMS = [
  "fresh new",
  "tuple pair product",
  "conditional if",
  "negation not",
  "unused garbage",
  "secret private",
  "assumption hypothesis",
].map((words) => words.split(" "));

const SYMBOLS: Readonly<Record<string, string>> = { "->": "→", "|-": "⊢", "==": "≡", "!~": "≉", "~~": "≈" };

/** One spelling, whatever the case, and whether it was written in ASCII or in symbols. */
function folded(text: string): string {
  return text
    .normalize()
    .toLowerCase()
    .replace(/->|\|-|==|!~|~~/g, (ascii) => SYMBOLS[ascii] ?? ascii);
}

/** The items that have all the words, or their synonyms. Those that have them in earlier fields come first. */
export function byWords<T>(items: readonly T[], query: string, fieldsOf: (item: T) => string[]): T[] {
  const words = folded(query).split(/\s+/);
  const score = (item: T): number => {
    const fields = fieldsOf(item).map(folded);
    const places = words.map((word) => {
      const place = fields.findIndex((field) => field.includes(stem(word)));
      const others = SYNONYMS.find((group) => group.includes(word)) ?? [];
      const isNamed = others.some((other) => fields[0]?.split("_").includes(other));
      return Math.min(place < 0 ? Infinity : place, isNamed ? 0.5 : Infinity);
    });
    return places.reduce((sum, place) => sum + place, 0);
  };
  const scored = items.map((item) => ({ item, score: score(item) })).filter((each) => each.score < Infinity);
  return scored.sort((one, other) => one.score - other.score).map(({ item }) => item);
}
