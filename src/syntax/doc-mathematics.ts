// `$…$` and `$$…$$` in the Markdown of doc comments.
import type { default as MarkdownIt, StateBlock } from "markdown-it";

/** As in Pandoc, so that "$5 or $6" is text: no space inside a single `$`, and no digit after the closing one. */
const FORMULA = /\$\$((?:\\[^]|[^$\\]){1,2000})\$\$|\$(?!\s)((?:\\[^]|[^$\\`]){1,2000})(?<!\s)\$(?!\d)/y;

/** Lines between two lines of `$$` are one paragraph, even if some look like a list or a heading. */
function displayedLines(state: StateBlock, first: number, end: number, silent: boolean): boolean {
  const linesOf = (from: number, to: number): string =>
    state.getLines(from, to + 1, state.blkIndent, false).trim();
  if (linesOf(first, first) !== "$$") return false;
  let last = first + 1;
  while (last < end && !["$$", ""].includes(linesOf(last, last))) last++;
  if (last === end || linesOf(last, last) === "") return false;
  if (silent) return true;
  state.push("paragraph_open", "p", 1);
  Object.assign(state.push("inline", "", 0), { content: linesOf(first, last), children: [] });
  state.push("paragraph_close", "p", -1);
  state.line = last + 1;
  return true;
}

/** A plugin that gives each formula an inline token `math`, with its source as `content` and `$` or `$$` as `markup`. */
export function mathematics(markdown: InstanceType<typeof MarkdownIt>): void {
  markdown.block.ruler.before("fence", "math", displayedLines, { alt: ["paragraph"] });
  markdown.inline.ruler.before("escape", "math", (state, silent) => {
    FORMULA.lastIndex = state.pos;
    const [whole, displayed, inline] = FORMULA.exec(state.src) ?? [];
    if (whole === undefined || state.pos + whole.length > state.posMax) return false;
    if (!silent) {
      const token = state.push("math", "math", 0);
      [token.content, token.markup] = displayed === undefined ? [inline ?? "", "$"] : [displayed, "$$"];
    }
    state.pos += whole.length;
    return true;
  });
}
