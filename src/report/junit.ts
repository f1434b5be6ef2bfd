// JUnit XML: a suite for each file, and a case for each theorem and for each error outside one.
import { formatDiagnostic } from "./pretty.ts";
import { groupBy, isFault, isEmptyRun, NO_THEOREM, type Diagnostic, type Report } from "./report.ts";
import type { TheoremResult } from "../results.ts";
import { byNumber, clipped, harmless } from "./terminal.ts";

type Attributes = Readonly<Record<string, string | number>>;

interface Case {
  readonly attributes: Attributes & { readonly name: string };
  readonly extensions?: readonly string[];
  readonly fault?: {
    readonly tag: "failure" | "error";
    readonly type: string;
    readonly message: string;
    readonly detail: string;
  };
}

const ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\t": "&#9;",
  "\n": "&#10;",
  "\r": "&#13;",
};

/** One line as XML text. XML 1.0 has no way to write most control characters, or U+FFFE and U+FFFF. */
function escaped(line: string): string {
  return byNumber(line, /(?![\t\n\r])[\p{Cc}\p{Cs}]/gu).replace(
    /[&<>"\t\n\r\uFFFE\uFFFF]/g,
    (character) => ENTITIES[character] ?? "\uFFFD",
  );
}

/** Makes each name that it is given unlike those before. GitLab keeps only the first case of a name. */
function distinctNames(): (name: string) => string {
  const counts = new Map<string, number>();
  return (name) => {
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return count === 1 ? name : `${name} (${count})`;
  };
}

/** Jenkins takes what stands before the last dot for a package, so a class has none. */
function classOf(file: string): string {
  return file.replace(/(?<=[^/])\.nup$/i, "").replaceAll(".", "_");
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
    const text = detail
      .split("\n")
      .map((line) => escaped(harmless(line)))
      .join("\n");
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
  const passed = { attributes: { name, file, line }, extensions };
  if (status === "proved" && diagnostics.length === 0) return passed;
  const message = diagnostics[0]?.headline ?? "the theorem is not proved";
  const detail = diagnostics.map((diagnostic) => formatDiagnostic(diagnostic)).join("\n");
  return { ...passed, fault: { tag: "failure", type: status, message, detail } };
}

function errorCase(diagnostic: Diagnostic): Case {
  const { file, line, column, code, headline } = diagnostic;
  return {
    attributes: { name: `${code} at ${line}:${column}`, file, line },
    fault: { tag: "error", type: code, message: headline, detail: formatDiagnostic(diagnostic) },
  };
}

/** Rows and diagnostics both come in the order of the text. */
function casesOf(
  classname: string,
  rows: readonly TheoremResult[],
  diagnostics: readonly Diagnostic[],
): Case[] {
  const byName = groupBy(rows, ({ name }) => name);
  const owned = groupBy(diagnostics, ({ theorem = "", line }) =>
    byName.get(theorem)?.findLast((row) => row.line <= line),
  );
  const distinct = distinctNames();
  return [
    ...rows.map((row) => theoremCase(row, owned.get(row) ?? [])),
    ...(owned.get(undefined) ?? []).map(errorCase),
  ].map((each) => ({
    ...each,
    attributes: { ...each.attributes, name: distinct(each.attributes.name), classname },
  }));
}

export function formatJunit(report: Report): string {
  const rows = groupBy(report.theorems, ({ file }) => file);
  const diagnostics = groupBy(report.diagnostics.filter(isFault), ({ file }) => file);
  const distinct = distinctNames();
  const suites = [...new Set([...rows.keys(), ...diagnostics.keys()])].map((name) => ({
    name,
    cases: casesOf(distinct(classOf(name)), rows.get(name) ?? [], diagnostics.get(name) ?? []),
  }));
  if (isEmptyRun(report)) {
    const { code, message } = NO_THEOREM;
    const fault = { tag: "error", type: code, message, detail: message } as const;
    suites.push({ name: "nuproof", cases: [{ attributes: { name: code, classname: "nuproof" }, fault }] });
  } else if (suites.length === 0) {
    // Jenkins rejects a report without a case.
    const attributes = { name: "this shard has no theorem", classname: "nuproof" };
    suites.push({ name: "nuproof", cases: [{ attributes }] });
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
