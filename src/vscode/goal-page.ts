// What runs inside the panel. It draws goals as the site does.
import type { Goals } from "../lsp/messages.ts";
import { enableFitting } from "../site/browser/fitted.ts";
import { markupOf, tag, type Content } from "../site/html.ts";
import { goalView } from "../site/views/goal.ts";
import { badgesOf } from "../site/views/status.ts";
import { count } from "../syntax/problem.ts";

declare function acquireVsCodeApi(): { postMessage(message: unknown): void };

const remark = (text: string): Content => tag("p.remark", {}, text);

function view(found: Goals): Content {
  if (found.theorem === undefined)
    return remark(found.isUnfinished ? "Not checked yet." : "Put the cursor in a theorem to see its goals.");
  const { theorem, goals = [], total } = found;
  const cut = total !== undefined && total > goals.length ? `, of which the first ${goals.length} are` : "";
  return [
    tag("p.facts", {}, tag("code", {}, theorem.name), badgesOf(theorem)),
    total !== undefined && remark(total === 0 ? "No goal is left here." : `${count(total, "goal")}${cut}:`),
    goals.map((goal) => goalView(goal)),
  ];
}

let shown = "";

addEventListener("message", ({ data }: MessageEvent<{ readonly goals: Goals }>) => {
  const markup = markupOf(view(data.goals));
  // Drawing the same again would lose what the reader has selected.
  if (markup !== shown) document.body.innerHTML = shown = markup;
});
enableFitting();
acquireVsCodeApi().postMessage("ready");
