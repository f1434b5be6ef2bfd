// Removes each side condition of the kernel in turn. The source is left alone: a temporary bundle is built in which
// every condition has a switch.
import { build } from "esbuild";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import ts from "typescript";
import { ACCEPTED, type Example } from "../kernel/example.ts";
import { folderWith } from "../scripts.ts";
import type { huntForwards } from "./derivations.ts";
import type { huntWithState } from "./state.ts";

/** Sets and maps are compared with plain versions instead. */
const WITH_CONDITIONS = /src[\\/]kernel[\\/](?:state[\\/])?(?!atom-)[\w-]+\.ts$/;

/** Where the kernel remembers what it has checked. What it let through without a condition must not stay there. */
const WITH_MEMORY = /state[\\/](?:terms|logic)\.ts$/;
const FORGETFUL = `
const { WeakMap: Map_, WeakSet: Set_ } = globalThis;
class WeakMap extends Map_ {
  set(key, value) { globalThis.toForget?.push([this, key]); return super.set(key, value); }
}
class WeakSet extends Set_ {
  add(key) { globalThis.toForget?.push([this, key]); return super.add(key); }
}
`;

export interface Condition {
  readonly file: string;
  readonly line: number;
  readonly text: string;
  /** Whether it is all that one call of `ensure` asks for. */
  readonly isWhole: boolean;
}

function isConjunction(node: ts.Node): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.AmpersandAmpersandToken;
}

/** The argument of each `ensure`, and each side of an `&&` that says whether something holds. */
function isCondition(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isCallExpression(parent))
    return parent.expression.getText() === "ensure" && parent.arguments[0] === node;
  if (isConjunction(node) || !isConjunction(parent) || node === parent.operatorToken) return false;
  let whole: ts.Node = parent;
  while (ts.isBinaryExpression(whole.parent) || ts.isParenthesizedExpression(whole.parent))
    whole = whole.parent;
  return (
    ts.isReturnStatement(whole.parent) ||
    ts.isArrowFunction(whole.parent) ||
    ts.isCallExpression(whole.parent) ||
    ts.isIfStatement(whole.parent)
  );
}

function isDisjunction(node: ts.Node): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.BarBarToken;
}

/** Each reason `A` in an `if (A || …) return false`. To remove one is to make it false. */
function isObjection(node: ts.Node): boolean {
  if (isDisjunction(node) || !ts.isExpression(node)) return false;
  let whole: ts.Node = node;
  while (isDisjunction(whole.parent)) whole = whole.parent;
  const { parent } = whole;
  return ts.isIfStatement(parent) && parent.thenStatement.getText() === "return false;";
}

function withSwitches(path: string, conditions: Condition[]): string {
  const source = ts.createSourceFile(path, readFileSync(path, "utf8"), ts.ScriptTarget.Latest, true);
  const rewrite = (node: ts.Node): string => {
    let [text, at] = ["", node.getStart()];
    node.forEachChild((child) => {
      text += source.text.slice(at, child.getStart()) + rewrite(child);
      at = child.end;
    });
    text += source.text.slice(at, node.end);
    if (node === source || !(isCondition(node) || isObjection(node))) return text;
    const line = source.getLineAndCharacterOfPosition(node.getStart()).line + 1;
    const index =
      conditions.push({
        file: path.replaceAll("\\", "/").replace(/.*\/kernel\//, ""),
        line,
        text: node.getText().replace(/\s+/g, " "),
        isWhole: ts.isCallExpression(node.parent),
      }) - 1;
    const removed = `globalThis.removedCondition === ${index}`;
    return `(${removed} ? ${isCondition(node)} : (${text}))`;
  };
  return (WITH_MEMORY.test(path) ? FORGETFUL : "") + rewrite(source);
}

export interface SwitchedKernel {
  readonly conditions: readonly Condition[];
  readonly examples: readonly Example[];
  readonly huntForwards: typeof huntForwards;
  readonly huntWithState: typeof huntWithState;
  readonly without: <T>(condition: Condition, action: () => T) => T;
}

export async function switchedKernel(): Promise<SwitchedKernel> {
  const conditions: Condition[] = [];
  const outfile = join(folderWith(), "switched.mjs");
  await build({
    stdin: {
      contents: [
        "../kernel/examples/index.ts",
        "./derivations.ts",
        "./state.ts",
        "../../src/kernel/limits.ts",
      ]
        .map((path) => `export * from "${path}";`)
        .join("\n"),
      resolveDir: import.meta.dirname,
    },
    outfile,
    bundle: true,
    format: "esm",
    platform: "node",
    plugins: [
      {
        name: "switches",
        setup: (bundler) =>
          bundler.onLoad({ filter: /kernel/ }, ({ path }) =>
            WITH_CONDITIONS.test(path)
              ? { contents: withSwitches(path, conditions), loader: "ts" }
              : undefined,
          ),
      },
    ],
  });
  const { EXAMPLES, huntForwards, huntWithState, LIMITS, metered } = await import(
    pathToFileURL(outfile).href
  );
  return {
    conditions: conditions.toSorted(
      (one, other) => one.file.localeCompare(other.file) || one.line - other.line,
    ),
    // Without one of its conditions, a run may never end.
    examples: EXAMPLES.map((example: Example) => ({
      ...example,
      outcome: () => metered(LIMITS.work, example.outcome),
    })),
    huntForwards,
    huntWithState,
    without(condition, action) {
      const toForget: [WeakSet<object>, object][] = [];
      Object.assign(globalThis, { removedCondition: conditions.indexOf(condition), toForget });
      try {
        return action();
      } finally {
        Object.assign(globalThis, { removedCondition: undefined, toForget: undefined });
        for (const [memory, key] of toForget) memory.delete(key);
      }
    },
  };
}

/** "admits": a step that must be rejected gets through. "changes": some test fails, but none in that way. */
export type Effect = "admits" | "changes" | "survives";

export function effectOfRemoving(condition: Condition, { examples, without }: SwitchedKernel): Effect {
  return without(condition, () => {
    let effect: Effect = "survives";
    for (const { expected, outcome } of examples) {
      const found = outcome();
      if (found !== expected && found === ACCEPTED) return "admits";
      if (found !== expected) effect = "changes";
    }
    return effect;
  });
}

/** The conditions that no example misses. Each search starts where the last ended, since neighbours share examples. */
export function survivorsIn({ conditions, examples, without }: SwitchedKernel): Condition[] {
  let queue = [...examples];
  return conditions.filter((condition) => {
    const at = without(condition, () => queue.findIndex(({ expected, outcome }) => outcome() !== expected));
    if (at > 0) queue = [...queue.slice(at), ...queue.slice(0, at)];
    return at < 0;
  });
}

const NARROWS = "tells the compiler the form of a term, which the next conjunct and the types imply";
const SHORTCUT = "only a quick way to the same answer";

/** The conjuncts whose removal changes no outcome, by file and text, and why. None is a whole side condition. */
export const SURVIVORS: Readonly<Record<string, string>> = {
  "nu-logic.ts: source.hypotheses !== undefined": SHORTCUT,
  'equational.ts: right.kind === "lam"': NARROWS,
  'equational.ts: right.kind === "nu"': NARROWS,
  'equational.ts: right.body.kind === "nu"': NARROWS,
  'equational.ts: left.fn.kind === "lam"': NARROWS,
  'equational.ts: moved.kind === "app"': NARROWS,
  'equational.ts: left.kind === "if"': NARROWS,
  "instances.ts: isAtom(target)": NARROWS,
  "instances.ts: !isAtom(one)": SHORTCUT,
  "instances.ts: one.size === other.size": SHORTCUT,
  'relational.ts: left.kind === "name"': NARROWS,
  "span.ts: right !== undefined": "no entry lacks both names",
  "state/cases.ts: one === other": SHORTCUT,
  "state/clauses.ts: isAtom(address)": "every value whose type is that of a cell or a name is an atom",
  "state/machine.ts: lam !== undefined": "only the search asks a run to pause",
  'state/terms.ts: operands.kind === "pair"': NARROWS,
};

export function keyOf({ file, text }: Condition): string {
  return `${file}: ${text}`;
}
