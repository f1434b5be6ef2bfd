// What the playground shows beside the editor.
import { tag, type Content } from "../html.ts";
import { goalView } from "../views/goal.ts";
import { runsView } from "../views/runs.ts";
import { badgesOf, diagnosticView, errorBadge, tally } from "../views/status.ts";
import { isSolved, type SavedDraft } from "./drafts.ts";
import type { Place, Script, Verdict } from "./protocol.ts";

const MOST_LISTED = 50;

const remark = (text: string): Content => tag("p.remark", {}, text);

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
    row.calculus !== "nu" && row.status === "proved" && remark(`Settled by ${row.procedure}.`),
    goals?.length === 0 ? remark("No goal is left here.") : limited(goals ?? [], goalView),
    refutation && runsView(refutation),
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

function draftTitle({ text, time }: SavedDraft): string {
  const name = [...text.matchAll(/^theorem +([^\s:]{1,40})/gm)].at(-1)?.[1] ?? "untitled";
  return `${name}, ${new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" })}`;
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
    tag("option", { value: "" }, "Examples…"),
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
