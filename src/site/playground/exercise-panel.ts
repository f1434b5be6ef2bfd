// What the playground shows of the exercise that is open.
import { NU_LEXER } from "../../syntax/grammar.ts";
import { joined, tag, type Content } from "../html.ts";
import { TACTIC_WORDS } from "../tactics.ts";
import { highlighted, withCode } from "../views/code.ts";
import type { Grade, Script } from "./protocol.ts";

export function gradeView(grade: Grade): Content {
  switch (grade.kind) {
    case "solved":
      return tag("span.badge.proved", {}, "solved");
    case "open":
      return "Not solved yet.";
    case "restated":
      return "The theorem no longer says what the exercise asks. Undo that change, or start again.";
    case "shortcut":
      return withCode(`It is proved. Now do it without \`${grade.tactic}\`.`);
  }
}

/** Nothing, unless `file` is an exercise. The solution is shown here, so that it never replaces the student's text. */
export function exerciseView(file: string, scripts: readonly Script[]): Content {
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
    tag("h3", {}, title, " ", tag("span.remark", { id: "play-grade", role: "status" })),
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
    folded("Solution", tag("code.judgement", {}, highlighted(exercise.solution, NU_LEXER, TACTIC_WORDS))),
    tag(
      "p.steps",
      {},
      step("Previous", exercises[index - 1]),
      step("Next", exercises[index + 1]),
      tag("button.again", { title: "Your text stays among your drafts" }, "Start again"),
    ),
  ];
}
