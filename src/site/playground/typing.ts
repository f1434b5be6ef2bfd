// Help while typing: symbols by name, and completion of tactics and of the names in scope.
import {
  acceptCompletion,
  autocompletion,
  completionStatus,
  moveCompletionSelection,
} from "@codemirror/autocomplete";
import { selectedCompletion, type Completion, type CompletionSource } from "@codemirror/autocomplete";
import { EditorState, StateEffect, StateField, type Extension } from "@codemirror/state";
import { keymap, type EditorView } from "@codemirror/view";
import { SYMBOL_NAMES } from "../../editor/symbols.ts";
import { create } from "../browser/dom.ts";
import { tag } from "../html.ts";
import { COMMANDS } from "../tactics.ts";
import { highlighted, withCode } from "../views/code.ts";
import { calculusName } from "./colours.ts";
import type { Declared } from "./protocol.ts";
import { symbolBefore } from "./symbols.ts";

const LONGEST_NAME = 16;
const KEYWORDS = ["theorem", "def", "import", "extension", "calculus", "proof", "qed"];

/** A name that a space has just turned into a symbol. A colon next shows that it was a variable: `\to : name`. */
interface Converted {
  readonly from: number;
  readonly written: string;
}
const converting = StateEffect.define<Converted>();
const justConverted = StateField.define<Converted | undefined>({
  create: () => undefined,
  update: (value, { effects, docChanged }) =>
    effects.find((effect) => effect.is(converting))?.value ?? (docChanged ? undefined : value),
});

const symbolInput = EditorState.transactionFilter.of((transaction) => {
  const { startState, changes } = transaction;
  const isTyped = transaction.isUserEvent("input") && !transaction.isUserEvent("input.paste");
  if (!isTyped || startState.selection.ranges.length > 1) return transaction;
  let [at, typed] = [0, ""];
  changes.iterChanges(
    (from, _to, _start, _end, inserted) => void ([at, typed] = [from, inserted.toString()]),
  );
  const converted = startState.field(justConverted);
  if (typed === ":" && converted !== undefined && at === converted.from + 2)
    return [
      transaction,
      { changes: { from: converted.from, to: at - 1, insert: converted.written }, sequential: true },
    ];
  const before = startState.sliceDoc(Math.max(0, at - LONGEST_NAME), at);
  const symbol = typed === "" ? undefined : symbolBefore(before, typed);
  if (symbol === undefined) return transaction;
  const from = at - symbol.length;
  const mayBeVariable = typed === " " && symbolBefore(before, ":") === undefined && !before.endsWith("\\nu");
  const effects = mayBeVariable ? converting.of({ from, written: before.slice(-symbol.length) }) : [];
  return [transaction, { changes: { from, to: at, insert: symbol.insert }, effects, sequential: true }];
});

const SYMBOLS = Object.entries(SYMBOL_NAMES).map(([name, symbol]) => ({
  label: `\\${name}`,
  detail: symbol,
  apply: symbol,
}));

function described(label: string, detail: string, code: string, prose: string): Completion {
  const info = (): HTMLElement =>
    create(
      tag(
        "div",
        {},
        tag("code.judgement", {}, highlighted(code)),
        prose !== "" && tag("p", {}, withCode(prose)),
      ),
    );
  return { label, detail, info };
}

function completions(names: () => readonly Declared[], modules: readonly string[]): CompletionSource {
  return (context) => {
    const symbol = context.matchBefore(/\\[A-Za-z]*/);
    if (symbol !== null) {
      const options = SYMBOLS.filter(({ label }) => label.startsWith(symbol.text));
      return { from: symbol.from, options };
    }
    const path = context.matchBefore(/\bimport\s+"[^"]*/);
    if (path !== null)
      return { from: path.from + path.text.indexOf('"') + 1, options: modules.map((label) => ({ label })) };
    const before = context.matchBefore(/.*/)?.text ?? "";
    const [word = ""] = /[\p{L}\p{N}_']*$/u.exec(before.replace(/[λν]/g, " ")) ?? [];
    const lead = before.slice(0, before.length - word.length);
    if ((word.length < 2 && !context.explicit) || /--|\b(?:theorem|def)\s+$/.test(lead)) return null;
    const startsStep = /(?:^|[;{}]|\b(?:by|proof|all|repeat))\s*$/.test(lead);
    const hasTactics = calculusName(context.state.doc.toString()) === "nu";
    const tactics = COMMANDS.map(({ name, usage, summary }) => described(name, "tactic", usage, summary));
    const declared = names()
      .filter(({ space }) => !startsStep || space !== "theorem")
      .map(({ name, space, summary, doc }) => described(name, space, summary, doc));
    const options = [
      ...(startsStep && hasTactics ? tactics : []),
      ...(lead.trim() === "" ? KEYWORDS.map((label) => ({ label })) : []),
      ...declared,
    ];
    return { from: context.pos - word.length, options };
  };
}

/** Without a list in view, Tab leaves the editor as it does any other control. */
function acceptFirst(view: EditorView): boolean {
  if (completionStatus(view.state) !== "active") return false;
  if (selectedCompletion(view.state) === null) moveCompletionSelection(true)(view);
  return acceptCompletion(view);
}

export function typingHelp(names: () => readonly Declared[], modules: readonly string[]): Extension {
  return [
    justConverted,
    symbolInput,
    // Nothing is selected at first, so that Enter after a whole word still starts a new line.
    autocompletion({
      override: [completions(names, modules)],
      selectOnOpen: false,
      icons: false,
      interactionDelay: 0,
    }),
    keymap.of([{ key: "Tab", run: acceptFirst }]),
  ];
}
