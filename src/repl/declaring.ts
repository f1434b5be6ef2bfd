// Adding declarations and imports to a session. Whatever fails leaves the session as it was.
import { originsIn, textOf } from "../editor/places.ts";
import { withSlashes } from "../node/host.ts";
import { diagnosticsOf, isFault, reportOn, rowOf, type Diagnostic } from "../report/report.ts";
import { harmless } from "../report/terminal.ts";
import { KERNEL } from "../script/calculus.ts";
import { withImports, type Declaration, type Module } from "../script/module.ts";
import { skipTrivia } from "../syntax/lexer.ts";
import { count } from "../syntax/problem.ts";
import { isTolerable, scriptOf, type SessionChecker } from "./session-checker.ts";
import type { Session } from "./state.ts";
import { keywordOf } from "../syntax/unreserved.ts";

export interface Change {
  readonly session: Session;
  readonly output: string;
  readonly errors?: string;
}

export function failuresIn(module: Module): Diagnostic[] {
  return diagnosticsOf(module).filter((diagnostic) => !isTolerable(diagnostic));
}

/** The session without its earlier declaration of the name that `text` declares, provided that nothing uses it. */
export async function makingRoom(checker: SessionChecker, session: Session, text: string): Promise<Change> {
  const module = await checker.check(session);
  const keyword = module.calculus.lexer.tokenAt(text, 0);
  const { text: name } = module.calculus.lexer.tokenAt(text, keyword.end);
  const index = module.declarations.findIndex(
    ({ outcome }) => outcome.keyword === keywordOf(keyword) && outcome.name?.text === name,
  );
  const old = module.declarations[index]?.outcome;
  if (old === undefined) return { session, output: "" };
  const users = module.declarations.filter(({ outcome }) =>
    outcome.uses.some(({ binding }) => binding && old.bindings.includes(binding)),
  );
  if (users.length > 0) {
    const names = users.slice(0, 5).map(({ outcome }) => `\`${outcome.name?.text ?? ""}\``);
    checker.refuse(
      `\`${name}\` cannot be replaced, since it is used by ${names.join(", ")}. Choose another name.`,
    );
  }
  const output = `This replaces the earlier \`${harmless(name)}\`.\n`;
  return { session: { ...session, declarations: session.declarations.toSpliced(index, 1) }, output };
}

function describe(checker: SessionChecker, module: Module, declaration: Declaration): string {
  const row = rowOf(module, declaration, true);
  if (row === undefined) {
    const lines = declaration.outcome.bindings.map(({ word, summary }) =>
      [word.text, summary()].filter(Boolean).join(" : "),
    );
    return lines.map((line) => `${harmless(line)}\n`).join("");
  }
  const { name, status, procedure, steps, extensions } = row;
  if (status !== "proved")
    return `${checker.paint("yellow", `${harmless(name)} is admitted`)}: it rests on \`sorry\`.\n`;
  const how =
    procedure === KERNEL ? `The kernel checked ${count(steps, "step")}.` : `It was settled by ${procedure}.`;
  const remarks = extensions.map((extension) => ` It rests on the extension \`${extension}\`.`);
  return `${checker.paint("green", `${harmless(name)} is proved.`)} ${how}${remarks.join("")}\n`;
}

export async function addDeclaration(
  checker: SessionChecker,
  earlier: Session,
  text: string,
): Promise<Change> {
  const room = await makingRoom(checker, earlier, text);
  const session = { ...room.session, declarations: [...room.session.declarations, text] };
  const module = await checker.check(session);
  const start = scriptOf({ ...session, proof: undefined }).length - text.length;
  const diagnostics = checker.diagnosticsIn(module, start, text);
  checker.ensureSound(diagnostics);
  const errors = checker.format(diagnostics.filter((diagnostic) => !isFault(diagnostic)));
  const declaration = module.declarations[session.declarations.length - 1] as Declaration;
  return { session, output: room.output + describe(checker, module, declaration), errors };
}

/** After a session is saved and that file is loaded, its declarations are there twice. */
function withoutCopies(session: Session, imported: Module): Session {
  const texts = new Set(
    [...originsIn(imported).values()].map(({ module, declaration }) => textOf(module, declaration)),
  );
  return {
    ...session,
    declarations: session.declarations.filter((text) => !texts.has(text.slice(skipTrivia(text, 0)))),
  };
}

function describeImport(imported: Module): string {
  const theorems = reportOn([imported], true).theorems;
  const unproved = theorems.filter(({ status }) => status !== "proved").length;
  const definitions = count(imported.declarations.length - theorems.length, "definition");
  const remark = unproved > 0 ? `, ${unproved} of them not proved` : "";
  return `Loaded ${harmless(imported.source.file)}: ${definitions} and ${count(theorems.length, "theorem")}${remark}.\n`;
}

/** An `import` or an `extension`. A file with errors is still imported, for the sake of the rest of it. */
export async function addDirective(checker: SessionChecker, earlier: Session, text: string): Promise<Change> {
  const known = failuresIn(await checker.check(earlier)).length;
  let session: Session = {
    ...earlier,
    directives: [...earlier.directives.filter((other) => other !== text), text],
  };
  const start = scriptOf({ ...session, declarations: [], proof: undefined }).length - text.length;
  const module = await checker.check(session);
  checker.ensureSound(checker.diagnosticsIn(module, start, text));
  const imported = module.imports.find(({ at }) => at.start >= start)?.module;
  if (imported !== undefined) session = withoutCopies(session, imported);
  const failures = failuresIn(await checker.check(session));
  if (failures.length > known) checker.refuse("That would break the session, so it was not done.", failures);
  if (imported === undefined) return { session, output: "The extension is on.\n" };
  return {
    session,
    output: describeImport(imported),
    errors: checker.format(withImports([imported]).flatMap(diagnosticsOf)),
  };
}

export function importOf(path: string): string {
  return `import "${withSlashes(path)}"`;
}
