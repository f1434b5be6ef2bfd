// What the playground shows of the exercise that is open.
import { tacticWordsOf } from "../../editor/completion.ts";
import type { Calculus } from "../../script/calculus.ts";
import { joined, tag, type Content } from "../html.ts";
import { highlighted, withCode } from "../views/code.ts";
import type { Grade, Script } from "./protocol.ts";

const UNFINISHED = {
  admitted: "The proof still rests on `sorry`.",
  blocked: "The proof rests on something that has an error.",
  failed: "The theorem has an error.",
};

function reasonOf(grade: Grade): string | undefined {
  switch (grade.kind) {
    case "solved":
      return undefined;
    case "open":
      return UNFINISHED[grade.status];
    case "missing":
      return `There is no theorem \`${grade.theorem}\`. Give it that name again, or start again.`;
    case "restated":
      return "The theorem no longer says what the exercise asks. Undo that change, or start again.";
    case "shortcut":
      return `It is proved. Now do it without \`${grade.tactic}\`.`;
  }
}

export function gradeView(grade: Grade, isLinked: boolean): Content {
  const reason = reasonOf(grade);
  if (reason !== undefined) return [tag("strong", {}, "Not solved yet."), " ", withCode(reason)];
  return [
    tag("span.badge.proved", {}, "solved"),
    isLinked && " This solution came in a link, so it gets no tick.",
  ];
}

/** Nothing, unless `file` is an exercise. The solution is shown here, so that it never replaces the student's text. */
export function exerciseView(file: string, scripts: readonly Script[], calculus: Calculus): Content {
  const exercises = scripts.filter(({ exercise }) => exercise !== undefined);
  const index = exercises.findIndex((script) => script.file === file);
  const { exercise, title, group } = exercises[index] ?? {};
  if (exercise === undefined) return undefined;
  const step = (text: string, to: Script | undefined): Content =>
    tag("button", { "data-open": to?.file, disabled: to === undefined }, text);
  const folded = (summary: string, content: Content): Content =>
    tag("details", {}, tag("summary", {}, summary), content);
  return [
    tag("h2.label", {}, group),
    tag("h3", {}, title),
    tag(
      "p.remark",
      {},
      "Replace ",
      tag("code", {}, "sorry"),
      " with a proof, without ",
      joined(
        exercise.without.map((name) => tag("code", {}, name)),
        " or ",
      ),
      ".",
    ),
    folded("Hint", tag("p", {}, withCode(exercise.hint))),
    folded(
      "Solution",
      tag("code.judgement", {}, highlighted(exercise.solution, calculus.lexer, tacticWordsOf(calculus))),
    ),
    tag(
      "p.steps",
      {},
      step("Previous", exercises[index - 1]),
      step("Next", exercises[index + 1]),
      tag("button.again", { title: "Your text stays among your drafts" }, "Start again"),
    ),
  ];
}
