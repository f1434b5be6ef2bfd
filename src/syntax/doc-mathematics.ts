// `$…$` and `$$…$$` in the Markdown of doc comments.
import type MarkdownIt from "markdown-it";

/** As in Pandoc, so that "$5 or $6" is text: no space inside a single `$`, and no digit after the closing one. */
const FORMULA = /\$\$((?:\\[^]|[^$\\]){1,2000})\$\$|\$(?!\s)((?:\\[^]|[^$\\`]){1,2000})(?<!\s)\$(?!\d)/y;

/** A plugin that gives each formula an inline token `math`, with its source as `content` and `$` or `$$` as `markup`. */
export function mathematics(markdown: InstanceType<typeof MarkdownIt>): void {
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
