// A module's problems as the protocol has them.
import type { Diagnostic as LspDiagnostic, Position, Range } from "vscode-languageserver";
import { shortened } from "../editor/places.ts";
import { diagnosticsOf, fullMessage, type Diagnostic, type Place } from "../report/report.ts";
import { withImports, type Import, type Module } from "../script/module.ts";
import { count } from "../syntax/problem.ts";
import type { Source } from "../syntax/source.ts";
import { rangeOf } from "./convert.ts";

export const [ERROR, WARNING, INFORMATION] = [1, 2, 3] as const;

/** Editors grow slow with more, and nobody reads them. */
const [MOST_DIAGNOSTICS, LONGEST_LINE] = [2_000, 4_000];

const found = new WeakMap<Module, Diagnostic[]>();

function ownDiagnostics(module: Module): Diagnostic[] {
  const diagnostics = found.get(module) ?? diagnosticsOf(module);
  found.set(module, diagnostics);
  return diagnostics;
}

/** A report counts columns in code points, and the protocol in UTF-16 units. */
function positionOf(source: Source, line: number, column: number): Position {
  const start = source.lineStart(line);
  let character = column - 1;
  for (
    let missing;
    start + character < source.text.length &&
    (missing = column - source.positionAt(start + character).column) > 0;
  )
    character += missing;
  const splitsPair = (source.text.codePointAt(start + character - 1) ?? 0) > 0xffff;
  return { line: line - 1, character: character + Number(splitsPair) };
}

function placeOf(source: Source, { line, column, endLine, endColumn }: Place): Range {
  return { start: positionOf(source, line, column), end: positionOf(source, endLine, endColumn) };
}

/** `sorry` fails `check`, but while one writes it is a reminder and no mistake. */
function isError({ severity, code }: Diagnostic): boolean {
  return severity === "error" && code !== "sorry";
}

function aboutImport(
  source: Source,
  { at, specifier, module }: Import,
  uriOf: (path: string) => string,
): LspDiagnostic[] {
  const faults = withImports(module === undefined ? [] : [module]).flatMap((within) =>
    ownDiagnostics(within).map((diagnostic) => ({ within, diagnostic })),
  );
  const errors = faults.filter(({ diagnostic }) => isError(diagnostic));
  const shown = errors.length > 0 ? errors : faults;
  if (shown[0] === undefined) return [];
  const { file, line, headline } = shown[0].diagnostic;
  const amount = count(shown.length, errors.length > 0 ? "error" : "warning");
  return [
    {
      range: rangeOf(source, at),
      severity: errors.length > 0 ? ERROR : WARNING,
      code: "faulty-import",
      source: "nuproof",
      message: `"${specifier}" brings in ${amount}\n${file}:${line}: ${shortened(headline, LONGEST_LINE)}`,
      relatedInformation: shown.slice(0, 10).map(({ within, diagnostic }) => ({
        location: { uri: uriOf(within.path), range: placeOf(within.source, diagnostic) },
        message: shortened(diagnostic.headline, LONGEST_LINE),
      })),
    },
  ];
}

export function lspDiagnostics(module: Module, uriOf: (path: string) => string): LspDiagnostic[] {
  const { source, imports } = module;
  const all = ownDiagnostics(module);
  const own = all.slice(0, MOST_DIAGNOSTICS + 1).map((diagnostic, index): LspDiagnostic => ({
    range: placeOf(source, diagnostic),
    severity: isError(diagnostic) ? ERROR : WARNING,
    code: diagnostic.code,
    source: "nuproof",
    ...(diagnostic.related && {
      relatedInformation: diagnostic.related.map((place) => ({
        location: { uri: uriOf(module.path), range: placeOf(source, place) },
        message: shortened(place.message, LONGEST_LINE),
      })),
    }),
    message:
      index < MOST_DIAGNOSTICS
        ? fullMessage(diagnostic)
            .split("\n")
            .map((line) => shortened(line, LONGEST_LINE))
            .join("\n")
        : `${count(all.length - index, "more problem")} from here on\n\`nuproof check\` lists them all.`,
  }));
  return [...imports.flatMap((imported) => aboutImport(source, imported, uriOf)), ...own];
}
