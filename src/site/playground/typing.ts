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
import { completionsAfter, type Candidate } from "../../editor/completion.ts";
import { mayBeVariable, symbolBefore } from "../../editor/symbols.ts";
import { Environment } from "../../script/environment.ts";
import { splitDeclarations } from "../../syntax/declarations.ts";
import { create } from "../browser/dom.ts";
import { tag } from "../html.ts";
import { highlighted, withCode } from "../views/code.ts";
import { calculusOf } from "./calculus.ts";

const LONGEST_NAME = 16;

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
  const effects = mayBeVariable(before, typed)
    ? converting.of({ from, written: before.slice(-symbol.length) })
    : [];
  return [transaction, { changes: { from, to: at, insert: symbol.insert }, effects, sequential: true }];
});

function optionOf({ label, kind, text = label, detail = "", doc = "" }: Candidate): Completion {
  if (kind === "symbol" || detail === "") return { label, detail, apply: text };
  const about = [tag("code.judgement", {}, highlighted(detail)), doc !== "" && tag("p", {}, withCode(doc))];
  return { label, detail: kind, info: () => create(tag("div", {}, about)) };
}

/** The names in scope are those of the last check, so that completion never waits for the worker. */
function completions(
  names: () => readonly Candidate[],
  standardModules: readonly string[],
): CompletionSource {
  return async ({ state, pos, explicit }) => {
    const text = state.sliceDoc(0, pos);
    const calculus = await calculusOf(text);
    const { stretches } = splitDeclarations(text, calculus.lexer, calculus.declarationWords);
    const around = { calculus, environment: new Environment(), standardModules };
    const { typed, candidates } = completionsAfter(text.slice(stretches.at(-1)?.start), around);
    const kind = candidates[0]?.kind;
    const isWord = kind !== "symbol" && kind !== "module";
    if (kind === undefined || (isWord && typed < 2 && !explicit)) return null;
    const options = [...candidates, ...(isWord && kind !== "tactic" ? names() : [])];
    // A list that opens on a finished word would only cover the error under its line.
    const word = text.slice(text.length - typed);
    if (kind !== "symbol" && !explicit && options.some(({ label }) => label === word)) return null;
    // A name in scope takes the place of the same word met in the text.
    return {
      from: pos - typed,
      options: [...new Map(options.map((option) => [option.label, optionOf(option)])).values()],
    };
  };
}

/** Without a list in view, Tab leaves the editor as it does any other control. */
function acceptFirst(view: EditorView): boolean {
  if (completionStatus(view.state) !== "active") return false;
  if (selectedCompletion(view.state) === null) moveCompletionSelection(true)(view);
  return acceptCompletion(view);
}

export function typingHelp(names: () => readonly Candidate[], modules: readonly string[]): Extension {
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
