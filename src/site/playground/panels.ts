// What the playground shows beside the editor.
import { KERNEL } from "../../script/calculus.ts";
import { count } from "../../syntax/problem.ts";
import { clipped, tag, type Content } from "../html.ts";
import { goalView } from "../views/goal.ts";
import { runsView } from "../views/runs.ts";
import { badgesOf, diagnosticView, errorBadge, tally } from "../views/status.ts";
import { isSolved, type SavedDraft } from "./drafts.ts";
import type { Place, Script, Verdict } from "./protocol.ts";

const MOST_LISTED = 50;

export const remark = (text: string): Content => tag("p.remark", {}, text);

function limited<T>(items: readonly T[], view: (item: T) => Content): Content {
  const hidden = items.length - MOST_LISTED;
  return [items.slice(0, MOST_LISTED).map(view), hidden > 0 && remark(`And ${hidden} more.`)];
}

export function statusView({ rows, problems }: Verdict): Content {
  return [rows.length === 0 ? "No theorem yet" : tally(rows), errorBadge(problems)];
}

export function placeView({ row, goals, refutation }: Place): Content {
  if (row === undefined) return remark("Put the cursor in a theorem to see its goals.");
  return [
    tag("p.facts", {}, tag("code", {}, row.name), badgesOf(row)),
    row.procedure !== KERNEL && row.status === "proved" && remark(`Settled by ${row.procedure}.`),
    goals?.length === 0 ? remark("No goal is left here.") : limited(goals ?? [], goalView),
    refutation && runsView(refutation),
  ];
}

/** While an edit is being checked, the earlier goals help to write it. They are marked, and no verdict is left. */
export function outdatedPlaceView({ row, goals = [] }: Place): Content {
  if (row === undefined) return remark("Checking…");
  const mark = goals.length > 0 ? "from before your edit" : "checking…";
  return [
    tag("p.facts", {}, tag("code", {}, row.name), tag("span.badge", {}, mark)),
    tag("div.outdated", {}, limited(goals, goalView)),
  ];
}

export function outdatedProblemsView(verdict: Verdict): Content {
  if (verdict.problems.length === 0) return remark("Checking…");
  return [
    remark("Checking… These are from before your edit."),
    tag("div.outdated", { inert: true }, problemsView(verdict)),
  ];
}

export function problemsView({ problems }: Verdict): Content {
  if (problems.length === 0) return remark("None.");
  return limited(problems, ({ start, diagnostic }) =>
    diagnosticView(
      diagnostic,
      tag("button", { "data-offset": start }, `line ${diagnostic.line}, column ${diagnostic.column}`),
    ),
  );
}

function draftTitle({ file, text, time }: SavedDraft): string {
  const lines = text.trim().split("\n");
  const subject = [...text.matchAll(/^theorem +([^\s:]{1,40})/gm)].at(-1)?.[1] ?? clipped(lines[0] ?? "", 24);
  const when = new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "medium" });
  return `${clipped(file.replace(/^scripts\//, ""), 60)}: ${subject}, ${count(lines.length, "line")}, ${when}`;
}

/** An option's value is a draft's key, or a script's file. */
export function choicesView(drafts: readonly SavedDraft[], scripts: readonly Script[]): Content {
  const group = (label: string, options: readonly (readonly [value: string, title: string])[]): Content =>
    options.length > 0 &&
    tag(
      "optgroup",
      { label },
      options.map(([value, title]) => tag("option", { value }, title)),
    );
  return [
    tag("option", { value: "", disabled: true }, "Examples…"),
    [...new Set(scripts.map((script) => script.group))].map((label) =>
      group(
        label,
        scripts
          .filter((script) => script.group === label)
          .map(({ file, title }) => [file, isSolved(file) ? `${title} ✓` : title]),
      ),
    ),
    group(
      "Your drafts",
      drafts.map((draft) => [draft.key, draftTitle(draft)]),
    ),
  ];
}
