// Formulas, typeset by KaTeX while the site is written.
import katex from "katex";
import { Html, markupOf, tag, visible } from "../html.ts";

const LONGEST_FORMULA = 10_000;

/** A macro of the author's own could grow without bound, and the last three write to the terminal. */
const REFUSED =
  "def gdef edef xdef let futurelet newcommand renewcommand providecommand message errmessage show";

/** Only of those that the author wrote, since KaTeX's own `\tag` and `\notag` use `\gdef`. */
function refusalsFor(tex: string): Record<string, () => never> {
  const refuse = (name: string) => (): never => {
    throw new Error(`\\${name} is not allowed here`);
  };
  const written = REFUSED.split(" ").filter((name) => tex.includes(`\\${name}`));
  return Object.fromEntries(written.map((name) => [`\\${name}`, refuse(name)]));
}

/** `mathml` looks plainer, but needs no styles or fonts. A formula that cannot be read is shown as it was written. */
export function typeset(
  tex: string,
  displayMode: boolean,
  output: "htmlAndMathml" | "mathml" = "htmlAndMathml",
): Html {
  try {
    if (tex.length > LONGEST_FORMULA) throw new Error("the formula is too long");
    const options = {
      displayMode,
      output,
      trust: false,
      strict: false,
      maxSize: 20,
      macros: refusalsFor(tex),
    };
    return new Html(visible(katex.renderToString(tex, options), markupOf));
  } catch (error) {
    const dollars = displayMode ? "$$" : "$";
    return tag("code.faulty", { title: (error as Error).message }, dollars + tex + dollars);
  }
}

export function needsMathStyles(markup: string): boolean {
  return markup.includes('<span class="katex-html"');
}
