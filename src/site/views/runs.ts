// A refutation as two runs of one program, side by side.
import { describeRefutation, type Runs } from "../../auto/refute/witness/runs.ts";
import { storyFor, type Story } from "../../auto/state/refute/story.ts";
import { abstracted, type Term } from "../../kernel/index.ts";
import type { Lemma } from "../../script/lemma.ts";
import type { Answer } from "../../script/logic.ts";
import { NU_LOGIC } from "../../script/nu-logic.ts";
import { asProblem } from "../../syntax/problem.ts";
import { tag, type Content, type Html } from "../html.ts";
import { abridgedTerm } from "../proof/abridge.ts";
import { fittedView, highlighted } from "./code.ts";
import { storyView } from "./story.ts";

const [CONTEXT_NODES, SIDE_NODES] = [600, 60];

type ShownRuns = Pick<Runs, "calls"> & Readonly<Record<"left" | "right", boolean | Answer>>;

export interface ShownRefutation {
  readonly context: string;
  readonly left: string;
  readonly right: string;
  /** Missing if they go past a limit when they are traced. */
  readonly runs: ShownRuns | undefined;
  readonly story: Story | undefined;
}

export function refutationOf(lemma: Lemma): ShownRefutation | undefined {
  const { judgement: claim, witness: context, folding, logic, inspection } = lemma;
  if (claim.relation !== "distinct" || context === undefined) return undefined;
  let runs: ShownRuns | undefined;
  try {
    // Only the nu-calculus lists the calls.
    if (lemma.in(NU_LOGIC) !== undefined) runs = describeRefutation({ claim, context });
    else if (inspection !== undefined) {
      const [left, right] = logic.answersOf(inspection.derivation);
      runs = { left, right, calls: [] };
    }
  } catch (error) {
    asProblem(error, { start: 0, end: 0 });
  }
  const side = (term: Term): string => abridgedTerm(abstracted(claim, term), SIDE_NODES, { folding });
  return {
    context: abridgedTerm(context, CONTEXT_NODES, { folding }),
    left: side(claim.left),
    right: side(claim.right),
    runs,
    story: storyFor(context),
  };
}

function cell(call: string, value: string): Html {
  if (value === "…") return tag("td.skipped", {}, call);
  const result = value.includes(" ") ? tag("em", {}, value) : tag("code", {}, value);
  return tag(
    "td",
    {},
    tag("div", {}, tag("code", {}, highlighted(call)), tag("span.value", {}, "⇓ ", result)),
  );
}

function table({ left, right }: ShownRefutation, runs: ShownRuns): Content {
  const head = (title: string, side: string): Html =>
    tag("th", { scope: "col" }, tag("span.label", {}, title), fittedView(side));
  const result = (value: boolean | Answer): Html =>
    tag(
      "td",
      {},
      tag(
        "div",
        {},
        "Result",
        tag("span.value", {}, value === "⊥" ? "never ends" : ["⇓ ", tag("code", {}, String(value))]),
      ),
    );
  return tag(
    "table",
    {},
    tag("thead", {}, tag("tr", {}, head("Left run", left), head("Right run", right))),
    tag(
      "tbody",
      {},
      runs.calls.map((row) => tag("tr", {}, cell(row.call, row.left), cell(row.call, row.right))),
    ),
    tag("tfoot", {}, tag("tr", {}, result(runs.left), result(runs.right))),
  );
}

export function runsView(refutation: ShownRefutation): Html {
  const { context, runs, story } = refutation;
  return tag(
    "figure.runs",
    {},
    tag("figcaption", {}, tag("span.label", {}, "This program tells them apart"), fittedView(context)),
    runs === undefined ? tag("p", {}, "Its runs are too long to show.") : table(refutation, runs),
    story && storyView(story),
  );
}
