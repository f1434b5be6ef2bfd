// Passages as Markdown or plain text. What a script says stays text.
import type { MarkupContent } from "vscode-languageserver";
import type { Passage } from "../editor/hover.ts";
import { readable } from "../report/terminal.ts";

/** A fenced block in a comment: the fence, the language, and the code. One that is left open runs to the end. */
const FENCED =
  /^ {0,3}(`{3,}(?=[^`\n]*$)|~{3,})[ \t]*([\w+-]*).*\n([^]*?)(?:^ {0,3}\1[`~]*[ \t]*$|(?![^]))/gm;

function fenced(code: string, language: string = "nup"): string {
  const longest = (code.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}${language}\n${code}\n${fence}`;
}

function escaped(prose: string): string {
  return prose.replace(/(?<!`)`[^`\n]+`(?!`)|[`\\<>[\]&]|~(?=~)/g, (found) =>
    found.length > 1 ? found : `\\${found}`,
  );
}

/** A comment may mark code and emphasis. It may not bring in HTML, links or images. */
function asMarkdown(prose: string): string {
  let [markdown, done] = ["", 0];
  for (const { 0: block, 2: language = "", 3: code = "", index } of prose.matchAll(FENCED)) {
    markdown += escaped(prose.slice(done, index)) + fenced(code.replace(/\n$/, ""), language);
    done = index + block.length;
  }
  return markdown + escaped(prose.slice(done));
}

export function markupOf(sections: readonly (readonly Passage[])[], markdown: boolean): MarkupContent {
  const render = (passage: Passage): string => {
    const text = readable("code" in passage ? passage.code : passage.prose);
    if (!markdown) return text;
    return "code" in passage ? fenced(text) : asMarkdown(text);
  };
  const texts = sections.map((passages) => passages.map(render).join(markdown ? "\n\n" : "\n"));
  return { kind: markdown ? "markdown" : "plaintext", value: texts.join(markdown ? "\n\n---\n\n" : "\n\n") };
}
