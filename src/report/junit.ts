// JUnit XML: a suite for each file, and a case for each theorem and for each error outside one.
import { formatDiagnostic } from "./pretty.ts";
import { groupBy, isFault, isEmptyRun, NO_THEOREM, type Diagnostic, type Report } from "./report.ts";
import type { TheoremResult } from "../results.ts";
import { clipped, harmless } from "./terminal.ts";

type Attributes = Readonly<Record<string, string | number>>;

interface Case {
  readonly attributes: Attributes;
  readonly extensions?: readonly string[];
  readonly fault?: {
    readonly tag: "failure" | "error";
    readonly type: string;
    readonly message: string;
    readonly detail: string;
  };
}

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** One line as XML text. XML 1.0 has no way to write most control characters, or U+FFFE and U+FFFF. */
function escaped(line: string): string {
  return harmless(line).replace(/[&<>"\uFFFE\uFFFF]/g, (character) => ENTITIES[character] ?? "\uFFFD");
}

function open(tag: string, attributes: Attributes): string {
  const listed = Object.entries(attributes).map(([key, value]) => ` ${key}="${escaped(String(value))}"`);
  return `<${tag}${listed.join("")}`;
}

function element(tag: string, attributes: Attributes, children: readonly string[], depth: number): string {
  const margin = "  ".repeat(depth);
  const start = margin + open(tag, attributes);
  return children.length === 0 ? `${start}/>` : `${start}>\n${children.join("\n")}\n${margin}</${tag}>`;
}

function caseElement({ attributes, extensions = [], fault }: Case): string {
  const properties = extensions.map((value) => element("property", { name: "extension", value }, [], 4));
  const children = properties.length > 0 ? [element("properties", {}, properties, 3)] : [];
  if (fault !== undefined) {
    const { tag, type, message, detail } = fault;
    const text = detail.split("\n").map(escaped).join("\n");
    children.push(`      ${open(tag, { type, message: clipped(message) })}>${text}</${tag}>`);
  }
  return element("testcase", attributes, children, 2);
}

function totals(cases: readonly Case[]): Attributes {
  const withTag = (tag: string): number => cases.filter(({ fault }) => fault?.tag === tag).length;
  return { tests: cases.length, failures: withTag("failure"), errors: withTag("error"), skipped: 0 };
}

function theoremCase(row: TheoremResult, diagnostics: readonly Diagnostic[]): Case {
  const { name, file, line, status, extensions } = row;
  const passed = { attributes: { name, classname: file, file, line }, extensions };
  if (status === "proved" && diagnostics.length === 0) return passed;
  const message = diagnostics[0]?.headline ?? "the theorem is not proved";
  const detail = diagnostics.map((diagnostic) => formatDiagnostic(diagnostic)).join("\n");
  return { ...passed, fault: { tag: "failure", type: status, message, detail } };
}

function errorCase(diagnostic: Diagnostic): Case {
  const { file, line, column, code, headline } = diagnostic;
  return {
    attributes: { name: `${code} at ${line}:${column}`, classname: file, file, line },
    fault: { tag: "error", type: code, message: headline, detail: formatDiagnostic(diagnostic) },
  };
}

/** Rows and diagnostics both come in the order of the text. */
function casesOf(rows: readonly TheoremResult[], diagnostics: readonly Diagnostic[]): Case[] {
  const byName = groupBy(rows, ({ name }) => name);
  const owned = groupBy(diagnostics, ({ theorem = "", line }) =>
    byName.get(theorem)?.findLast((row) => row.line <= line),
  );
  return [
    ...rows.map((row) => theoremCase(row, owned.get(row) ?? [])),
    ...(owned.get(undefined) ?? []).map(errorCase),
  ];
}

export function formatJunit(report: Report): string {
  const rows = groupBy(report.theorems, ({ file }) => file);
  const diagnostics = groupBy(report.diagnostics.filter(isFault), ({ file }) => file);
  const suites = [...new Set([...rows.keys(), ...diagnostics.keys()])].map((name) => ({
    name,
    cases: casesOf(rows.get(name) ?? [], diagnostics.get(name) ?? []),
  }));
  if (isEmptyRun(report)) {
    const { code, message } = NO_THEOREM;
    const fault = { tag: "error", type: code, message, detail: message } as const;
    suites.push({ name: "nuproof", cases: [{ attributes: { name: code, classname: "nuproof" }, fault }] });
  }
  const root = element(
    "testsuites",
    { name: "nuproof", ...totals(suites.flatMap(({ cases }) => cases)) },
    suites.map(({ name, cases }) =>
      element("testsuite", { name, ...totals(cases) }, cases.map(caseElement), 1),
    ),
    0,
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n${root}\n`;
}
