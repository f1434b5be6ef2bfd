// Changes that an editor can offer. A change to a theorem is checked before it is offered.
import { DEFAULT_BUDGET } from "../auto/budget.ts";
import type { Refutation } from "../auto/outcome.ts";
import { settle } from "../auto/settle.ts";
import { substituteAll } from "../derive/terms.ts";
import { atomSet, LIMITS, metered, variable, type Equation, type Judgement } from "../kernel/index.ts";
import { groupBy, isFault } from "../report/report.ts";
import type { Settings } from "../script/calculus.ts";
import { checkDeclaration } from "../script/declare.ts";
import { inFile, type Declaration, type Module, type Outcome } from "../script/module.ts";
import { RecordingScope } from "../script/scope.ts";
import { asLemma, theoryIn, type Inspection, type Lemma } from "../script/lemma.ts";
import type { Logic } from "../script/logic.ts";
import { NU_LOGIC } from "../script/nu-logic.ts";
import { phrasesOf } from "../syntax/combinators.ts";
import { printJudgement } from "../syntax/printer.ts";
import { asProblem, type Range } from "../syntax/problem.ts";
import { cheapCounterexample, printContext, refutesAsWritten } from "../tactics/diagnosis/counterexample.ts";
import { braced, branches, indent, type Lines } from "../tactics/explicit/layout.ts";
import type { Goal } from "../tactics/nu/goal.ts";
import { proofGrammar } from "../tactics/engine/grammar.ts";
import type { Moment } from "../tactics/engine/prover.ts";
import type { OpenGoal } from "../tactics/engine/open-goal.ts";
import type { Theory } from "../tactics/engine/theory.ts";
import { commentsWithin } from "./comments.ts";
import type { Action, CheckerWith, Edit } from "./edits.ts";
import { addHeaders } from "./headers.ts";
import { environmentAt, lineEndingOf, textOf, tokensOf } from "./places.ts";

/** An action that may be possible. Finding out can take as long as the proof did. */
export interface Opportunity {
  readonly kind: "explicit" | "refutation" | "header";
  readonly declaration: Declaration;
  readonly attempt: (settings: Settings, checkerWith: CheckerWith) => Promise<Action | undefined>;
}

/** One theorem, and trials of edits to it. Ranges count from its start. */
class Workbench {
  readonly text: string;
  readonly #module: Module;
  readonly #declaration: Declaration;
  readonly #settings: Settings;

  constructor(module: Module, declaration: Declaration, settings: Settings) {
    this.text = textOf(module, declaration);
    this.#module = module;
    this.#declaration = declaration;
    this.#settings = { ...settings, inspect: false };
  }

  /** A new one, since the theorem's own would record these trials as its uses. */
  theory<G extends OpenGoal, F>(logic: Logic<G, F>): Theory<F> {
    const { start, outcome } = this.#declaration;
    const scope = new RecordingScope(environmentAt(this.#module, start), outcome.extensions, this.#settings);
    return theoryIn(logic, scope, () => undefined);
  }

  /** Lines for a place, with the script's line ending and the indentation there. */
  laidOut(lines: Lines, offset: number): string {
    const { source } = this.#module;
    const margin =
      /^[ \t]*/.exec(source.lineText(source.lineAt(this.#declaration.start + offset)))?.[0] ?? "";
    return lines.join(lineEndingOf(source.text) + margin);
  }

  /** The comments of what an edit takes away go before what it puts there, each on its line. */
  #keepingComments({ at, text }: Edit): Edit {
    const comments = commentsWithin(this.text, at, this.#module.calculus.lexer);
    if (comments.length === 0) return { at, text };
    // Without a space, a `{` and the dashes after it would open a comment.
    const space = /\s/.test(this.text.charAt(at.start - 1)) ? "" : " ";
    return { at, text: space + this.laidOut([...comments, text.trimStart()], at.start) };
  }

  /** The first choice of edits after which the theorem's outcome is good. */
  first(
    title: string,
    choices: readonly (readonly Edit[])[],
    isGood: (outcome: Outcome) => boolean,
  ): Action | undefined {
    const { start, outcome } = this.#declaration;
    const environment = environmentAt(this.#module, start);
    const careful = choices.map((choice) => choice.map((edit) => this.#keepingComments(edit)));
    const edits = careful.find((choice) => {
      const edited = choice.reduceRight(
        (text, edit) => text.slice(0, edit.at.start) + edit.text + text.slice(edit.at.end),
        this.text,
      );
      return isGood(
        checkDeclaration(edited, this.#module.calculus, environment, outcome.extensions, this.#settings),
      );
    });
    return (
      edits && { title, edits: edits.map(({ at, text }) => ({ at: inFile(this.#declaration, at), text })) }
    );
  }
}

function wordsOf(text: string, { lexer }: Logic): string {
  return tokensOf(text, lexer)
    .map((token) => token.text)
    .join(" ");
}

/** `runs` are the moments of one `auto`: several, if it stands under `all`. */
function spellOut(
  bench: Workbench,
  logic: Logic,
  { moments, proof }: Inspection,
  runs: readonly Moment[],
  before: Outcome,
): Action | undefined {
  const [first] = runs as [Moment, ...Moment[]];
  const theory = bench.theory(logic);
  const proofs = runs.flatMap(({ before: [goal], proof: derivation }) =>
    goal && derivation
      ? [{ label: goal.label, lines: logic.explicitProof?.(goal, derivation, theory) ?? [] }]
      : [],
  );
  if (proofs.some(({ lines }) => lines.length === 0)) return undefined;
  const modifier = moments.find(
    ({ at }) =>
      at.end === first.at.end &&
      /^(?:all|repeat)$/.test(wordsOf(bench.text.slice(at.start, first.at.start), logic)),
  );
  const { at, before: goals } = modifier ?? first;
  const lines = branches(proofs);
  const previous = tokensOf(bench.text.slice(0, at.start), logic.lexer).at(-1);
  const replacement = (text: Lines): Edit[] => [{ at, text: bench.laidOut(text, at.start) }];
  const choices = [replacement(braced("", lines))];
  if (previous?.start === proof.start && previous.kind === "by" && lines.length > 1) {
    const gap = /[ \t]*$/.exec(bench.text.slice(0, proof.start))?.[0].length ?? 0;
    const startsLine = /[\r\n]/.test(bench.text.charAt(proof.start - gap - 1));
    const block = bench.laidOut([...(startsLine ? [] : [""]), "proof", ...indent(lines), "qed"], 0);
    choices.unshift([{ at: { start: proof.start - gap, end: at.end }, text: block }]);
  } else if (lines.length === 1 || (previous?.kind !== "by" && goals.length === runs.length))
    choices.unshift(replacement(lines));
  const codes = ({ problems }: Outcome): string =>
    problems
      .filter(isFault)
      .map(({ code }) => code)
      .join();
  return bench.first(
    "Replace `auto` by its explicit proof",
    choices,
    (after) => codes(after) === codes(before),
  );
}

/** A failed `auto` has paid for a full search already, so that is known to be bearable. */
function refutationOf(
  goal: Judgement,
  { problems, extensions }: Outcome,
  { budget }: Settings,
): { refutation?: Refutation | undefined } | undefined {
  const refutation = cheapCounterexample(goal);
  if (refutation !== undefined) return { refutation };
  if (goal.hypotheses !== undefined || !problems.some(({ code }) => code === "false-goal")) return undefined;
  const options = { steps: budget ?? DEFAULT_BUDGET, predicated: extensions.length > 0 };
  const outcome = metered(LIMITS.work, () => settle(goal, options));
  return outcome.verdict === "refuted" ? outcome : undefined;
}

/** `≉` takes no metavariables, so each becomes the function that encodes it. */
function withoutMetavariables(claim: Equation): Equation {
  const copies = new Map(claim.variables.toArray().map((old) => [old, variable(old.label, old.type)]));
  const [left, right] = [substituteAll(claim.left, copies), substituteAll(claim.right, copies)];
  return { ...claim, variables: atomSet(copies.values()), left, right };
}

/** What follows a syntax error may be no part of the proof, but a misspelt declaration. */
function hasUnreadRest(proof: string): boolean {
  try {
    phrasesOf(proofGrammar(NU_LOGIC), NU_LOGIC.lexer, proof);
    return false;
  } catch (error) {
    const rest = tokensOf(proof.slice(asProblem(error, { start: 0, end: 0 }).at.start), NU_LOGIC.lexer);
    return rest.length > 1;
  }
}

function refute(
  bench: Workbench,
  lemma: Lemma,
  { statement, proof }: Inspection<Goal>,
  before: Outcome,
  settings: Settings,
): Action | undefined {
  if (hasUnreadRest(bench.text.slice(proof.start))) return undefined;
  const found = refutationOf(lemma.judgement, before, settings);
  if (found === undefined) return undefined;
  const { refutation } = found;
  const isAscii = /^[=~!]{2}$/.test(bench.text.slice(statement.relation.start, statement.relation.end));
  const isProved = ({ claim }: Outcome): boolean => claim?.status === "proved";
  const by = (tactic: string): Edit => ({
    at: { start: proof.start, end: bench.text.length },
    text: `by ${tactic}`,
  });
  if (refutation === undefined) {
    const edits = [{ at: statement.relation, text: isAscii ? "~~" : "≈" }, by("auto")];
    return bench.first("State this with `≈`, which holds", [edits], isProved);
  }
  const context = by(`context ${printContext(refutation)}`);
  const choices = [
    [{ at: statement, text: printJudgement(withoutMetavariables(refutation.claim), lemma.folding) }, context],
  ];
  if (refutesAsWritten(refutation, lemma.judgement))
    choices.unshift([{ at: statement.relation, text: isAscii ? "!~" : "≉" }, context]);
  return bench.first("Turn this false claim into its refutation", choices, isProved);
}

function opportunitiesOf(module: Module, declaration: Declaration, lines: Range): Opportunity[] {
  const { outcome } = declaration;
  const lemma = asLemma(outcome.claim);
  if (lemma?.inspection === undefined) return [];
  const { inspection } = lemma;
  const inNu = lemma.in(NU_LOGIC);
  const { logic } = lemma;
  const opportunity = (
    kind: Opportunity["kind"],
    run: (bench: Workbench, settings: Settings) => Action | undefined,
  ): Opportunity => ({
    kind,
    declaration,
    attempt(settings) {
      try {
        return Promise.resolve(run(new Workbench(module, declaration, settings), settings));
      } catch (error) {
        // A limit only means that there is nothing to offer. A fault of the tool is thrown on.
        asProblem(error, declaration);
        return Promise.resolve(undefined);
      }
    },
  });
  const autos = inspection.moments.filter(({ tactic }) => tactic === "auto");
  const isWholeProof = inspection.moments.length === 2;
  const explicit = [...groupBy(autos, ({ at }) => at.start).values()]
    .filter((runs) =>
      runs.every(
        ({ at, proof }) => proof !== undefined && (isWholeProof || overlap(inFile(declaration, at), lines)),
      ),
    )
    .map((runs) => opportunity("explicit", (bench) => spellOut(bench, logic, inspection, runs, outcome)));
  // Only in the nu-calculus is a false claim turned into its refutation.
  const refutable = inNu?.inspection;
  if (lemma.status === "proved" || refutable === undefined) return explicit;
  return [
    opportunity("refutation", (bench, settings) => refute(bench, lemma, refutable, outcome, settings)),
    ...explicit,
  ];
}

function missingHeaders(module: Module, declaration: Declaration): Opportunity[] {
  if (declaration.outcome.problems.every(({ header }) => header === undefined)) return [];
  const attempt: Opportunity["attempt"] = (settings, checkerWith) =>
    addHeaders(module, declaration, settings, checkerWith);
  return [{ kind: "header", declaration, attempt }];
}

function overlap(one: Range, other: Range): boolean {
  return one.start <= other.end && other.start <= one.end;
}

/** A selection of many theorems must not start as many searches. */
const MOST_OPPORTUNITIES = 8;

/** What might be done on the lines of a selection. The module must have been checked with `inspect`. */
export function opportunitiesAt(module: Module, selection: Range): Opportunity[] {
  const { source } = module;
  const last = source.lineAt(Math.max(selection.start, selection.end - 1));
  const lines = {
    start: source.lineStart(source.lineAt(selection.start)),
    end: source.lineStart(last) + source.lineText(last).length,
  };
  return module.declarations
    .filter((declaration) => overlap(declaration, lines))
    .flatMap((declaration) => [
      ...missingHeaders(module, declaration),
      ...opportunitiesOf(module, declaration, lines),
    ])
    .slice(0, MOST_OPPORTUNITIES);
}
