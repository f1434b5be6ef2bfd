// Checks sessions, and turns what goes wrong into replies. It keeps nothing that the next request could not rebuild.
import { join } from "node:path";
import { CALCULI } from "../calculi/index.ts";
import { environmentAt } from "../editor/places.ts";
import { LIMITS, metered } from "../kernel/index.ts";
import { loadLibrary } from "../library/catalogue.ts";
import { BufferHost } from "../node/buffers.ts";
import { formatDiagnostic } from "../report/pretty.ts";
import { diagnosticOf, diagnosticsOf, isFault, type Diagnostic } from "../report/report.ts";
import { harmless, paintOn, type Paint } from "../report/terminal.ts";
import type { Scope, Settings } from "../script/calculus.ts";
import type { Environment } from "../script/environment.ts";
import type { Module } from "../script/module.ts";
import { RecordingScope } from "../script/scope.ts";
import { ADMITTED } from "../script/lemma.ts";
import { Workspace, type WorkspaceOptions } from "../script/workspace.ts";
import { asProblem, type Problem } from "../syntax/problem.ts";
import { Source } from "../syntax/source.ts";
import { Refusal, type Setup } from "./messages.ts";
import type { Session } from "./state.ts";

const SESSION = "<session>";
const INPUT = "<input>";

/** An open proof stands in the script with this, so that its name and statement are checked like any other. */
const PLACEHOLDER = "\nby sorry";

export function scriptOf({ calculus, directives, declarations, proof }: Session): string {
  const open = proof === undefined ? [] : [proof.header + PLACEHOLDER];
  return [`calculus ${calculus}`, ...directives, ...declarations, ...open].join("\n");
}

/** Whether it only says that something rests on `sorry`, or gives advice. */
export function isTolerable({ code }: { readonly code: string }): boolean {
  return code === "sorry" || code === ADMITTED || !isFault({ code });
}

function isCutShort({ code, line, column, endLine, endColumn }: Diagnostic): boolean {
  return code === "unclosed-comment" || (code === "syntax" && line === endLine && column === endColumn);
}

export class SessionChecker {
  readonly host = new BufferHost();
  readonly workspace: Workspace;
  readonly path = SESSION;
  /** Throws if the user has interrupted, since what was found meanwhile cannot be trusted. */
  readonly ensureWanted: () => void;
  readonly paint: Paint;
  /** For a workspace that can be interrupted. */
  readonly options: WorkspaceOptions;
  /** Whether an input that ends too soon is to be continued, and not refused. */
  mayContinue = false;
  readonly #settings: Settings;
  readonly #paintErrors: Paint;

  constructor({ budget, screens }: Setup, ensureWanted: () => void) {
    this.#settings = { budget };
    this.ensureWanted = ensureWanted;
    this.paint = paintOn(screens.output);
    this.#paintErrors = paintOn(screens.errors);
    this.options = { calculi: CALCULI, onOutcome: ensureWanted };
    this.workspace = new Workspace(this.host, { ...this.options, budget });
    this.host.standIns.set(SESSION, join(process.cwd(), SESSION));
  }

  async check(session: Session): Promise<Module> {
    const script = scriptOf(session);
    if (this.host.buffers.get(SESSION) !== script) {
      this.host.buffers.set(SESSION, script);
      this.workspace.invalidate([SESSION]);
    }
    return this.workspace.load(SESSION);
  }

  resolve(specifier: string): string {
    return this.host.resolve(specifier, SESSION);
  }

  /** The names that an input may use. An open proof's own theorem is not among them. */
  namesIn(module: Module, { proof }: Session): Environment {
    return proof === undefined
      ? module.environment
      : environmentAt(module, module.declarations.at(-1)?.start ?? 0);
  }

  scopeIn(module: Module, session: Session): Scope {
    return new RecordingScope(this.namesIn(module, session), module.extensions, this.#settings);
  }

  /** As `scopeIn`. A step that says `suggest` also sees the library's theorems. */
  async scopeForStep(module: Module, session: Session, step: string): Promise<Scope> {
    const catalogue = /\bsuggest\b/.test(step)
      ? await loadLibrary(this.workspace, this.host, { calculus: module.calculus.name })
      : [];
    const standard = catalogue.flatMap(({ lemmas }) =>
      lemmas.map((entry) => ({ ...entry, claim: entry.lemma })),
    );
    return new RecordingScope(this.namesIn(module, session), module.extensions, {
      ...this.#settings,
      standard,
    });
  }

  /** The diagnostics of a text that stands in a module from the start of a line, as if it stood alone. */
  diagnosticsIn(module: Module, start: number, text: string): Diagnostic[] {
    const [first, last] = [module.source.lineAt(start), module.source.lineAt(start + text.length)];
    return diagnosticsOf(module)
      .filter(({ line }) => first <= line && line <= last)
      .map((found) => ({
        ...found,
        file: INPUT,
        line: found.line - first + 1,
        endLine: found.endLine - first + 1,
      }));
  }

  format(diagnostics: readonly Diagnostic[]): string {
    return diagnostics.map((diagnostic) => formatDiagnostic(diagnostic, this.#paintErrors)).join("");
  }

  refuse(message: string, diagnostics: readonly Diagnostic[] = []): never {
    throw new Refusal({ errors: `${this.format(diagnostics)}${harmless(message)}\n` });
  }

  /** Refuses the input if any of these is a failure, or asks for more of it. */
  ensureSound(diagnostics: readonly Diagnostic[]): void {
    const failures = diagnostics.filter((diagnostic) => !isTolerable(diagnostic));
    if (this.mayContinue && failures.some(isCutShort)) throw new Refusal({ isIncomplete: true });
    if (failures.length > 0) throw new Refusal({ errors: this.format(failures) });
  }

  ensureNone(problems: readonly Problem[], text: string): void {
    const source = new Source(INPUT, text);
    this.ensureSound(problems.map((problem) => diagnosticOf(source, problem)));
  }

  /** Runs a task on a text, within the limit of work. */
  reading<T>(text: string, task: () => T): T {
    try {
      return metered(LIMITS.work, task);
    } catch (error) {
      this.ensureNone([asProblem(error, { start: 0, end: text.length })], text);
      throw error;
    }
  }
}
