import { count } from "../../syntax/problem.ts";
import { Html, tag, type Content } from "../html.ts";
import type { Script } from "../playground/protocol.ts";
import type { Results, SearchIndex } from "../search/protocol.ts";
import { withCode } from "../views/code.ts";
import { badge, extensionBadge } from "../views/status.ts";
import type { Reply } from "../worker-protocol.ts";
import { around, fill, fromTop, loadShared, messageOf, part, setExpanded } from "./dom.ts";
import { WorkerClient } from "./worker-client.ts";

function resultView(result: Results["shown"][number], index: number): Html {
  const { name, kind, module, href, code, summary, status, extended, tactic } = result;
  return tag(
    "a",
    { href: href && fromTop(href), id: `search-result-${index}`, role: "option", tabindex: -1 },
    tag(
      "span.heading",
      {},
      tag("strong", {}, name),
      status !== undefined && status !== "proved" && badge(status),
      extended === true && extensionBadge("extension"),
      tag("small", {}, kind === "module" ? kind : module),
    ),
    code !== "" && tag("code.judgement", {}, new Html(code)),
    tag("span.summary", {}, new Html(summary)),
    tactic !== undefined && tag("code.judgement.t-tactic", {}, tactic),
  );
}

function countView({ shown, total, remark }: Results): Content {
  if (total === 0) return ["Nothing matches. ", withCode(remark ?? "Try fewer words.")];
  const amount = (total > shown.length ? `The first ${shown.length} of ` : "") + count(total, "result");
  return [amount, remark !== undefined && [". ", withCode(remark)]];
}

type Client = WorkerClient<string, Results>;

async function startSearch(onReply: (query: string, reply: Reply<Results>) => void): Promise<Client> {
  const [source, scripts, index] = await Promise.all([
    loadShared<string>("worker"),
    loadShared<Script[]>("scripts"),
    loadShared<SearchIndex>("search"),
  ]);
  return new WorkerClient(source, { scripts, index }, { isOfUse: (asked, next) => asked === next, onReply });
}

export function enableSearch(box: HTMLElement): void {
  const input = part("input", box) as HTMLInputElement;
  const [popup, list, status] = [
    part(".found", box),
    part("[role=listbox]", box),
    part("[role=status]", box),
  ];
  let client: Promise<Client> | undefined;
  /** The query that the list is for, and the one for which Enter was pressed before its results came. */
  let [answered, entered]: (string | undefined)[] = [];
  let chosen = 0;

  function open(isOpen: boolean): void {
    popup.hidden = !isOpen;
    setExpanded(input, isOpen);
  }

  function choose(index: number): void {
    list.children[chosen]?.removeAttribute("aria-selected");
    chosen = (index + list.children.length) % Math.max(1, list.children.length);
    const option = list.children[chosen];
    option?.setAttribute("aria-selected", "true");
    option?.scrollIntoView({ block: "nearest" });
    input.setAttribute("aria-activedescendant", option?.id ?? "");
  }

  function follow(): void {
    entered = input.value === answered ? undefined : input.value;
    if (entered === undefined) (list.children[chosen] as HTMLElement | undefined)?.click();
  }

  function settle(results: Content, remark: Content): void {
    list.ariaBusy = "false";
    fill(list, results);
    fill(status, remark);
    choose(0);
  }

  function show(query: string, reply: Reply<Results>): void {
    if (query !== input.value || query === answered) return;
    answered = query;
    if ("fault" in reply) settle(undefined, `nuproof has a fault: ${reply.fault}. Please report it.`);
    else settle(reply.shown.map(resultView), countView(reply));
    if (entered === query && !popup.hidden) follow();
  }

  async function update(): Promise<void> {
    open(input.value.trim() !== "" && box.contains(document.activeElement));
    if (input.value === answered) return;
    [answered, entered, list.ariaBusy] = [undefined, undefined, "true"];
    fill(status, "Searching…");
    try {
      (await (client ??= startSearch(show))).ask(input.value);
    } catch (error) {
      client = undefined;
      settle(undefined, messageOf(error));
    }
  }

  input.addEventListener("focus", () => void update());
  input.addEventListener("input", () => void update());
  input.addEventListener("keydown", (event) => {
    if (event.isComposing) return;
    if (event.key === "ArrowDown" || event.key === "ArrowUp")
      choose(chosen + (event.key === "ArrowUp" ? -1 : 1));
    else if (event.key === "Enter" && !popup.hidden) follow();
    else if (event.key === "Escape" && !popup.hidden) open(false);
    else return;
    event.preventDefault();
  });
  list.addEventListener("click", () => open(false));
  box.addEventListener("focusout", ({ relatedTarget }) => {
    if (!box.contains(relatedTarget as Node | null)) open(false);
  });
  document.addEventListener("keydown", (event) => {
    if (
      event.key !== "/" ||
      event.ctrlKey ||
      event.metaKey ||
      around(event, "input, select, [contenteditable]")
    )
      return;
    event.preventDefault();
    input.focus();
    input.select();
  });
}
