// Checks one declaration of any calculus, and never throws.
import { LIMITS, metered, type Extension } from "../kernel/index.ts";
import { expecting, parse } from "../syntax/combinators.ts";
import { DECLARATION_WORDS, type Token } from "../syntax/lexer.ts";
import { asProblem, didYouMean, Problem, type Range } from "../syntax/problem.ts";
import { FOREIGN_DECLARATIONS, keywordOf, TYPE } from "../syntax/unreserved.ts";
import { SUSPICIOUS, type Calculus, type Claim, type Namespace, type Settings } from "./calculus.ts";
import { DEFINITIONS, TYPES } from "./definitions.ts";
import type { Environment } from "./environment.ts";
import type { Outcome } from "./module.ts";
import { BLOCKED, RecordingScope } from "./scope.ts";

export const THEOREMS: Namespace<Claim> = { noun: "theorem" };

type Declaring = Pick<Calculus, "lexer" | "declarationWords" | "declare">;

/** The code of a problem that is the tool's fault, and so no verdict. */
export const INTERNAL = "internal";

function explain(error: unknown, at: Range): Problem {
  try {
    return asProblem(error, at);
  } catch {
    const notes = ["This says nothing about the statement. Please report it, with this script."];
    return new Problem(
      INTERNAL,
      `nuproof has a fault: ${error instanceof Error ? error.message : String(error)}`,
      at,
      { notes },
    );
  }
}

export function rejectDeclaration(text: string, first: Token, calculus: Declaring): never {
  const words = [...DECLARATION_WORDS, ...calculus.declarationWords];
  const known = `A declaration starts with ${words.map((word) => `\`${word}\``).join(", ")}.`;
  const ours = FOREIGN_DECLARATIONS.get(first.text);
  const advice =
    ours !== undefined && words.includes(ours) ? [`Write \`${ours}\` here.`] : didYouMean(first.text, words);
  return parse(expecting("a declaration", ...advice, known), calculus.lexer, text);
}

/** The row of a theorem whose statement could not be read, or whose calculus threw. */
function unsettled(text: string, name: Token, problems: readonly Problem[]): Claim {
  const written =
    /^\s*:?([^]*?)(?:\s(?:by|proof)\s[^]*)?$/.exec(text.slice(name.end, name.end + 2000))?.[1] ?? "";
  return {
    status: problems.every(({ code }) => code === BLOCKED || code === SUSPICIOUS) ? "blocked" : "failed",
    statement: written.replace(/\s+/g, " ").trim(),
    procedure: "none",
    steps: 0,
    extensions: [],
  };
}

export function checkDeclaration(
  text: string,
  calculus: Declaring,
  environment: Environment,
  extensions: readonly Extension[],
  settings: Settings,
): Outcome {
  const scope = new RecordingScope(environment, extensions, settings);
  const first = calculus.lexer.tokenAt(text, 0);
  const second = calculus.lexer.tokenAt(text, first.end);
  const keyword = keywordOf(first);
  // A theorem gets its row even if a reserved word was chosen for its name.
  const name =
    second.kind === "identifier" || (keyword === "theorem" && /^\w/.test(second.text)) ? second : undefined;
  let claim: Claim | undefined;
  try {
    if (keyword !== "def" && keyword !== "theorem" && !calculus.declarationWords.includes(keyword)) {
      rejectDeclaration(text, first, calculus);
    }
    claim = metered(LIMITS.work, () => calculus.declare(text, scope));
  } catch (error) {
    scope.report(explain(error, name ?? first));
  }
  if (scope.problems.length > 0) environment.faults++;
  if (name !== undefined && keyword === "theorem") {
    const settled = claim;
    scope.define<Claim | undefined>(THEOREMS, name, settled, () => settled?.statement ?? "");
    claim ??= unsettled(text, name, scope.problems);
  } else if (name !== undefined && keyword === "def" && scope.bindings.length === 0) {
    scope.define(DEFINITIONS, name, undefined, () => "");
  } else if (
    name !== undefined &&
    first.text === TYPE &&
    first.kind === "identifier" &&
    scope.bindings.length === 0
  ) {
    scope.define(TYPES, name, undefined, () => "");
  }
  return {
    keyword,
    name,
    problems: scope.problems,
    bindings: scope.bindings,
    uses: scope.uses,
    claim,
    extensions,
  };
}
