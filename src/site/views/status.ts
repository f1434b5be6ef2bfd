// What became of a theorem, and what went wrong.
import type { Diagnostic } from "../../report/report.ts";
import type { TheoremResult } from "../../results.ts";
import type { Status } from "../../script/calculus.ts";
import { unheaded } from "../../syntax/goal-lines.ts";
import { count } from "../../syntax/problem.ts";
import { clipped, tag, type Content, type Html } from "../html.ts";
import type { Marked } from "../problems.ts";
import { goalText, highlighted, withCode } from "./code.ts";

const LONGEST_LINE = 4_000;

const MEANINGS: Readonly<Record<Status, string>> = {
  proved: "Checked",
  failed: "Its statement or proof has an error",
  admitted: "It rests on sorry",
  blocked: "It rests on something that failed",
};

export function badge(status: Status, text: string = status): Html {
  return tag(`span.badge.${status}`, { title: MEANINGS[status] }, text);
}

export function extensionBadge(text: string): Html {
  return tag("span.badge.extension", { title: "It rests on rules that are not in Stark's paper" }, text);
}

export function badgesOf({ status, extensions }: Pick<TheoremResult, "status" | "extensions">): Content {
  return [badge(status), extensions.map((extension) => extensionBadge(`extension ${extension}`))];
}

/** How many theorems have each status, and how many use an extension. */
export function tally(rows: readonly TheoremResult[]): Content {
  const extended = rows.filter(({ extensions }) => extensions.length > 0).length;
  const counts = (Object.keys(MEANINGS) as Status[]).map((status) => {
    const amount = rows.filter((row) => row.status === status).length;
    return amount > 0 && badge(status, `${amount} ${status}`);
  });
  return [counts, extended > 0 && extensionBadge(`${extended} with an extension`)];
}

export function errorBadge(problems: readonly Marked[]): Content {
  const errors = problems.filter(({ diagnostic }) => diagnostic.severity === "error").length;
  return errors > 0 && tag("span.badge.failed", {}, count(errors, "error"));
}

/** A note that is a line of script, or is laid out with spaces, keeps its columns. */
function noteView(note: string): Content {
  const rows = unheaded(note);
  if (rows !== undefined) return [tag("p", {}, rows.heading), goalText(rows.goal)];
  if (note.startsWith("context ")) return tag("code.judgement", {}, highlighted(note));
  return /^ | {2}/.test(note) ? tag("code.judgement", {}, note) : tag("p", {}, withCode(note));
}

/** `place` says where it is, and leads there. */
export function diagnosticView({ severity, code, headline, goal, notes }: Diagnostic, place: Content): Html {
  return tag(
    `div.diagnostic.${severity}`,
    {},
    tag("p.where", {}, tag("strong", {}, `${severity}[${code}]`), " ", place),
    tag("p.headline", {}, withCode(clipped(headline, LONGEST_LINE))),
    goal !== undefined && goalText(clipped(goal, LONGEST_LINE)),
    notes.map((note) => noteView(clipped(note, LONGEST_LINE))),
  );
}
