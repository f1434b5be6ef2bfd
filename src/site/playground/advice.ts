// An exercise rules some tactics out, so its errors must not advise them.

const CODE = /`[^`]+`/g;
/** As in "`eval`, `simp` or `rewrite`". */
const ALTERNATIVES = /`[^`]+`(?:, `[^`]+`)*,? or `[^`]+`/g;
/** As in ", or try `auto`". */
const AFTERTHOUGHT = /,(?: or)? (?:try |use )?(`[^`]+`)(?=[.,])/g;

/** The notes without each alternative that is one of the tactics, and without each sentence that then still has one. */
export function withoutAdviceToUse(tactics: readonly string[], notes: readonly string[]): string[] {
  const isRuledOut = (code: string): boolean => tactics.includes(/^`(?:by )?(\w*)/.exec(code)?.[1] ?? "");
  const hasRuledOut = (text: string): boolean => text.match(CODE)?.some(isRuledOut) ?? false;
  const narrowed = (alternatives: string): string => {
    const allowed = (alternatives.match(CODE) ?? []).filter((code) => !isRuledOut(code));
    const last = allowed.pop() ?? alternatives;
    return allowed.length === 0 ? last : `${allowed.join(", ")} or ${last}`;
  };
  return notes.flatMap((note) => {
    if (!hasRuledOut(note)) return [note];
    const sentences = note
      .replace(ALTERNATIVES, narrowed)
      .replace(AFTERTHOUGHT, (clause, code: string) => (isRuledOut(code) ? "" : clause))
      // A full stop inside code, as in `λx. M`, ends no sentence.
      .match(/(?:`[^`]*`|[^.?]|[.?](?! ))+[.?]?/g);
    const kept = (sentences ?? []).filter((sentence) => !hasRuledOut(sentence)).join("");
    return kept === "" ? [] : [kept.trimStart()];
  });
}
