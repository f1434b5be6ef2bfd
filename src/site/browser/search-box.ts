import { count } from "../../syntax/problem.ts";
import { clipped, Html, tag } from "../html.ts";
import { searcher, type SearchEntry } from "../search.ts";
import { highlighted } from "../views/code.ts";
import { badge, extensionBadge } from "../views/status.ts";
import { around, fill, fromTop, loadData, messageOf, part, setExpanded } from "./dom.ts";

const MOST_SHOWN = 40;

function resultView(entry: SearchEntry, index: number): Html {
  const { name, kind, module, href, statement, summary, status, extended } = entry;
  return tag(
    "a",
    { href: fromTop(href), id: `search-result-${index}`, role: "option", tabindex: -1 },
    tag(
      "span.heading",
      {},
      tag("strong", {}, name),
      status !== undefined && status !== "proved" && badge(status),
      extended === true && extensionBadge("extension"),
      tag("small", {}, kind === "module" ? kind : module),
    ),
    statement !== "" && tag("code.judgement", {}, highlighted(clipped(statement, 160))),
    tag("span.summary", {}, new Html(summary)),
  );
}

export function enableSearch(box: HTMLElement): void {
  const input = part("input", box) as HTMLInputElement;
  const [popup, list, status] = [
    part(".found", box),
    part("[role=listbox]", box),
    part("[role=status]", box),
  ];
  let find: ((query: string) => SearchEntry[]) | undefined;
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

  async function update(): Promise<void> {
    try {
      find ??= searcher(await loadData<SearchEntry[]>("assets/search.js"));
      const found = find(input.value);
      const shown = found.length > MOST_SHOWN ? `The first ${MOST_SHOWN} of ` : "";
      fill(list, found.slice(0, MOST_SHOWN).map(resultView));
      fill(
        status,
        found.length === 0 ? "Nothing matches. Try fewer words." : shown + count(found.length, "result"),
      );
    } catch (error) {
      fill(status, messageOf(error));
    }
    open(input.value.trim() !== "" && box.contains(document.activeElement));
    choose(0);
  }

  input.addEventListener("focus", () => void update());
  input.addEventListener("input", () => void update());
  input.addEventListener("keydown", (event) => {
    if (event.isComposing) return;
    if (event.key === "ArrowDown" || event.key === "ArrowUp")
      choose(chosen + (event.key === "ArrowUp" ? -1 : 1));
    else if (event.key === "Enter" && !popup.hidden)
      (list.children[chosen] as HTMLElement | undefined)?.click();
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
