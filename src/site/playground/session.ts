// The checker behind the playground: one script being edited, among files that do not change.
import { CALCULI } from "../../calculi/index.ts";
import type { Candidate } from "../../editor/completion.ts";
import { declarationAt, goalsAt } from "../../editor/goals.ts";
import { diagnosticOf, diagnosticsOf, isFault, rowOf, rowsOf, type Diagnostic } from "../../report/report.ts";
import { THEOREMS } from "../../script/declare.ts";
import type { Entry } from "../../script/environment.ts";
import { withImports, type Binding, type Module } from "../../script/module.ts";
import { asLemma } from "../../script/lemma.ts";
import { Workspace } from "../../script/workspace.ts";
import { docComment } from "../../syntax/declarations.ts";
import { Problem } from "../../syntax/problem.ts";
import { clipped } from "../html.ts";
import { markedIn, type Marked } from "../problems.ts";
import { abridgedJudgement } from "../proof/abridge.ts";
import { refutationOf } from "../views/runs.ts";
import { withoutAdviceToUse } from "./advice.ts";
import { gradeOf } from "./grading.ts";
import { siteHost, textsOf } from "./host.ts";
import type { Answer, Draft, Grade, Place, Question, Script, Verdict } from "./protocol.ts";

const SUMMARY_NODES = 60;

function problemsOf(module: Module): Marked[] {
  // The reader sees one file, so an error in another is shown at the import that brings it in.
  const imported = module.imports.flatMap(({ at, module: other }) => {
    const [first] = other === undefined ? [] : withImports([other]).flatMap(diagnosticsOf).filter(isFault);
    if (first === undefined) return [];
    const notes = [`${first.file}, line ${first.line}: ${first.headline}`];
    const problem = new Problem(first.code, "this import has an error of its own", at, { notes });
    return { ...at, diagnostic: diagnosticOf(module.source, problem) };
  });
  return [...imported, ...markedIn(module)].sort((one, other) => one.start - other.start);
}

/** The advice of a problem, as it suits the script that is being edited in place of `original`. */
function adviceOf({ code, notes }: Diagnostic, original: Script | undefined): readonly string[] {
  if (original === undefined) return notes;
  const standsIn = `This text stands in for the file \`${original.file}\`. To import that, choose New script.`;
  return code === "import-cycle"
    ? [standsIn, ...notes]
    : withoutAdviceToUse(original.exercise?.without ?? [], notes);
}

const summaries = new WeakMap<Binding, string>();

function declared({ binding, source, declaration }: Entry): Candidate {
  const { value, word, space } = binding;
  const lemma = asLemma(value);
  const summary =
    summaries.get(binding) ??
    (lemma !== undefined
      ? abridgedJudgement(lemma.judgement, SUMMARY_NODES, lemma.folding)
      : clipped(binding.summary(), 400));
  summaries.set(binding, summary);
  return {
    label: word.text,
    kind: space === THEOREMS.noun ? "theorem" : "definition",
    detail: summary,
    doc: clipped(docComment(source.text, declaration)?.text ?? "", 400),
  };
}

function verdictOn(module: Module, original: Script | undefined, grade: Grade | undefined): Verdict {
  return {
    rows: rowsOf(module, true),
    problems: problemsOf(module).map(({ diagnostic, ...range }) => ({
      ...range,
      diagnostic: { ...diagnostic, notes: adviceOf(diagnostic, original) },
    })),
    names: module.environment.entries().map(declared),
    grade,
  };
}

function placeIn(module: Module, cursor: number): Place {
  const declaration = declarationAt(module, cursor);
  const lemma = asLemma(declaration?.outcome.claim);
  return {
    row: declaration && rowOf(module, declaration, true),
    goals: goalsAt(module, cursor),
    refutation: lemma && refutationOf(lemma),
  };
}

export class Session {
  readonly #scripts: ReadonlyMap<string, Script>;
  readonly #files: Map<string, string>;
  readonly #workspace: Workspace;
  #current: Draft | undefined;

  constructor(scripts: readonly Script[]) {
    this.#scripts = new Map(scripts.map((script) => [script.file, script]));
    this.#files = textsOf(scripts);
    this.#workspace = new Workspace(siteHost(scripts, this.#files), { calculi: CALCULI, inspect: true });
  }

  /** Await each call before the next. */
  async answer({ file, text, cursor }: Question): Promise<Answer> {
    const changed = this.#current?.file !== file || this.#current.text !== text;
    if (changed) this.#edit({ file, text });
    const module = await this.#workspace.load(file);
    const verdict = changed
      ? verdictOn(module, this.#scripts.get(file), await this.#grade(file, module))
      : undefined;
    return { verdict, place: placeIn(module, cursor) };
  }

  async #grade(file: string, attempt: Module): Promise<Grade | undefined> {
    const script = this.#scripts.get(file);
    if (script?.exercise === undefined) return undefined;
    const original = `${file}.start.nup`;
    this.#files.set(original, script.text);
    return gradeOf(attempt, await this.#workspace.load(original), script.exercise);
  }

  #edit(draft: Draft): void {
    const previous = this.#current?.file ?? draft.file;
    const original = this.#scripts.get(previous);
    if (original === undefined) this.#files.delete(previous);
    else this.#files.set(previous, original.text);
    this.#files.set(draft.file, draft.text);
    this.#workspace.invalidate([previous, draft.file]);
    this.#current = draft;
  }
}
