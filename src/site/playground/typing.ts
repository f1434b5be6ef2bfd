// Help while typing: symbols by name, and completion of tactics and of the names in scope.
import {
  acceptCompletion,
  autocompletion,
  completionStatus,
  moveCompletionSelection,
} from "@codemirror/autocomplete";
import { selectedCompletion, type Completion, type CompletionSource } from "@codemirror/autocomplete";
import { EditorState, StateEffect, StateField, type ChangeDesc, type Extension } from "@codemirror/state";
import { keymap, type EditorView } from "@codemirror/view";
import { completionsAfter, type Candidate } from "../../editor/completion.ts";
import { changeAfterKey, madeAfter, movedBy, type Change } from "../../editor/symbols.ts";
import { Environment } from "../../script/environment.ts";
import { splitDeclarations } from "../../syntax/declarations.ts";
import type { Lexer } from "../../syntax/lexer.ts";
import { create } from "../browser/dom.ts";
import { calculusOf } from "../calculus.ts";
import { tag } from "../html.ts";
import { highlighted, withCode } from "../views/code.ts";

/** The names that have lately become symbols. What is typed next may show that one was a variable: `\to from. to`. */
const replacing = StateEffect.define<readonly Change[]>();
const replacements = StateField.define<readonly Change[]>({
  create: () => [],
  update: (made, { effects, changes }) =>
    effects.find((effect) => effect.is(replacing))?.value ?? movedThrough(changes, made),
});

function movedThrough(changes: ChangeDesc, made: readonly Change[]): readonly Change[] {
  let moved = made;
  changes.iterChangedRanges(
    (from, to, start, end) => void (moved = movedBy(moved, start, to - from, end - start)),
  );
  return moved;
}

const symbolInput = EditorState.transactionFilter.of((transaction) => {
  const { startState, changes } = transaction;
  const isTyped = transaction.isUserEvent("input") && !transaction.isUserEvent("input.paste");
  if (!isTyped || startState.selection.ranges.length > 1) return transaction;
  let [at, typed] = [0, ""];
  changes.iterChanges(
    (from, _to, _start, _end, inserted) => void ([at, typed] = [from, inserted.toString()]),
  );
  const made = movedThrough(changes, startState.field(replacements));
  const change = typed === "" ? undefined : changeAfterKey(startState.sliceDoc(0, at), typed, made);
  if (change === undefined) return transaction;
  const { start, old, text } = change;
  return [
    transaction,
    {
      changes: { from: start, to: start + old.length, insert: text },
      effects: replacing.of(madeAfter(made, change)),
      sequential: true,
    },
  ];
});

function optionOf({ label, kind, text = label, detail = "", doc = "" }: Candidate, lexer: Lexer): Completion {
  if (kind === "symbol" || detail === "") return { label, detail, apply: text };
  const about = [
    tag("code.judgement", {}, highlighted(detail, lexer)),
    doc !== "" && tag("p", {}, withCode(doc)),
  ];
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
      options: [
        ...new Map(options.map((option) => [option.label, optionOf(option, calculus.lexer)])).values(),
      ],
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
    replacements,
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
