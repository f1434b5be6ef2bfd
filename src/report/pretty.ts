// Reports for a person at a terminal.
import { KERNEL } from "../script/calculus.ts";
import { headed, unheaded } from "../syntax/goal-lines.ts";
import { count } from "../syntax/problem.ts";
import { shownGoal, shownTerm } from "./goal.ts";
import { groupBy, isFault, isOk, type Diagnostic, type Place, type Report } from "./report.ts";
import type { TheoremResult } from "../results.ts";
import { clipped, harmless, PLAIN, shownPath, type Paint } from "./terminal.ts";
import { widthOf } from "../syntax/width.ts";

/** A note that is a heading and then a judgement. */
const GOAL_NOTE = /^([^⊢:]*[^ ]:) ([^`⊢]*⊢[^`]*)$/;

/** A note that gives the program which tells two sides apart. */
const PROGRAM_NOTE = /^(context) (λ[^`]*)$/;

/** The line of a place, and under it a mark as wide as the place. */
function underlined(place: Place, gutter: string, mark: (width: number) => string, paint: Paint): string[] {
  const { line, column, endLine, endColumn, excerpt } = place;
  const characters = Array.from(excerpt.text);
  const [from, to] = [
    column - excerpt.column,
    endLine === line ? endColumn - excerpt.column : characters.length,
  ];
  const shown = (start: number, end?: number): string => harmless(characters.slice(start, end).join(""));
  const lead = excerpt.column > 1 ? "…" : "";
  const indent = " ".repeat(widthOf(lead + shown(0, from)));
  return [
    `${paint("dim", `${String(line).padStart(gutter.length)} │`)} ${lead}${shown(0)}`,
    `${gutter} ${paint("dim", "│")} ${indent}${mark(Math.max(1, widthOf(shown(from, to))))}`,
  ];
}

export function formatDiagnostic(diagnostic: Diagnostic, paint: Paint = PLAIN): string {
  const { file, line, column, severity, code, headline, goal, notes, related = [] } = diagnostic;
  const colour = severity === "error" ? "red" : "yellow";
  const gutter = " ".repeat(String(Math.max(line, ...related.map((place) => place.line))).length);
  const places = [
    ...underlined(diagnostic, gutter, (width) => paint(colour, "^".repeat(width)), paint),
    ...related.flatMap((place) =>
      underlined(
        place,
        gutter,
        (width) => `${paint("dim", "-".repeat(width))} ${clipped(place.message)}`,
        paint,
      ),
    ),
  ];
  return [
    `${paint(colour, `${severity}[${code}]`)}: ${paint("bold", clipped(headline))}`,
    `${gutter} ${paint("dim", "┌─")} ${shownPath(file)}:${line}:${column}`,
    // A line with several marks is shown once.
    ...places.filter((text, index) => index % 2 === 1 || text !== places[index - 2]),
    ...[...(goal === undefined ? [] : [headed("goal:", goal)]), ...notes].flatMap((note) => {
      const rows = unheaded(note);
      const [, heading = rows?.heading, stated = rows?.goal] =
        (rows ? undefined : GOAL_NOTE.exec(note)) ?? [];
      const [, tactic, program] = PROGRAM_NOTE.exec(note) ?? [];
      const lines =
        heading && stated
          ? shownGoal(heading, stated, gutter.length + 1, paint)
          : tactic && program
            ? shownTerm(tactic, program, gutter.length + 1, paint)
            : [clipped(note)];
      return lines.map((text) => `${gutter} ${text}`);
    }),
    "",
  ].join("\n");
}

function tally(rows: readonly TheoremResult[]): string {
  const statuses = ["proved", "failed", "admitted", "blocked"] as const;
  const counts = statuses.map(
    (status) => [rows.filter((row) => row.status === status).length, status] as const,
  );
  return counts.flatMap(([amount, status]) => (amount > 0 ? [`${amount} ${status}`] : [])).join(", ");
}

function fileLines(file: string, rows: readonly TheoremResult[], faulty: boolean, paint: Paint): string[] {
  const procedures = [
    ...new Set(
      rows
        .filter(({ procedure, status }) => procedure !== KERNEL && status === "proved")
        .map((row) => row.procedure),
    ),
  ];
  const settled = procedures.length > 0 ? ` (${rows[0]?.calculus ?? ""}, by ${procedures.join(", ")})` : "";
  const remarks = rows.flatMap(({ name, status, extensions }) => {
    if (status !== "proved") return [`    ${status}: ${harmless(name)}`];
    return extensions.length > 0
      ? [`    proved with the extension ${extensions.join(", ")}: ${harmless(name)}`]
      : [];
  });
  return [
    `${faulty ? paint("red", "✗") : paint("green", "✓")} ${shownPath(file)}: ${tally(rows)}${settled}`,
    ...remarks,
  ];
}

export function formatSummary(report: Report, paint: Paint = PLAIN): string {
  const { theorems, diagnostics } = report;
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  const none = report.inOtherShards === true ? "This shard has no theorem" : "No theorem was found";
  if (isOk(report))
    return paint(
      "green",
      theorems.length === 0 ? `${none}.` : `${count(theorems.length, "theorem")} proved.`,
    );
  const parts = [theorems.length === 0 ? none : `${count(theorems.length, "theorem")}: ${tally(theorems)}`];
  if (errors > 0) parts.push(count(errors, "error"));
  return paint("red", `${parts.join("; ")}.`);
}

export function formatPretty(report: Report, paint: Paint = PLAIN): string {
  const files = groupBy(report.theorems, ({ file }) => file);
  const faulty = new Set(report.diagnostics.filter(isFault).map(({ file }) => file));
  const lines = [
    ...report.diagnostics.map((diagnostic) => formatDiagnostic(diagnostic, paint)),
    ...[...files].flatMap(([file, rows]) => fileLines(file, rows, faulty.has(file), paint)),
    formatSummary(report, paint),
  ];
  return `${lines.join("\n")}\n`;
}
