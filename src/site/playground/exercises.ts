// An exercise is a script that checks. Its last theorem is the task, and that theorem's proof is the solution.
import { formatScript } from "../../editor/format/index.ts";
import { lexerShownBy } from "../../syntax/layout/dialect.ts";
import { tokensOf } from "../../syntax/lexer.ts";
import type { Script } from "./protocol.ts";

export const EXERCISES_FOLDER = "docs/learning/exercises";

const EDITOR_WIDTH = 76;

/** These settle most exercises at a stroke. */
const NEVER_ALLOWED = ["auto", "simp"];

/** The fields of the comment that an exercise starts with, as in `-- Hint: …`. Further lines of one are indented. */
function fieldsIn(header: string): Map<string, string> {
  const lines = header.replace(/\n-- {2,}/g, " ").matchAll(/^-- (\w+): (.*)/gm);
  return new Map([...lines].map(([, name = "", value = ""]) => [name, value]));
}

/** `files` are by their names, in order. A name starts with a number, which is not part of the exercise's address. */
export function exercisesIn(files: ReadonlyMap<string, string>): Script[] {
  return [...files].map(([name, written], index) => {
    const [header = "", ...paragraphs] = written.replaceAll("\r\n", "\n").split("\n\n");
    const [fields, text] = [
      fieldsIn(header),
      formatScript(paragraphs.join("\n\n"), undefined, EDITOR_WIDTH).text,
    ];
    const tokens = tokensOf(text, lexerShownBy(text));
    const task = tokens.slice(tokens.findLastIndex(({ kind }) => kind === "theorem"));
    const start = task.find(({ kind }) => kind === "proof" || kind === "by")?.start;
    return {
      group: `Exercises: ${fields.get("Topic") ?? ""}`,
      title: `${index + 1}. ${fields.get("Title") ?? name}`,
      file: `exercises/${name.replace(/^\d+-/, "")}`,
      // The editor wraps the task's comment to its own width.
      text: `${text
        .slice(0, start)
        .replace(/(?<=^--\|.*)\n--\|/gm, "")
        .trimEnd()}\nproof\n  sorry\nqed\n`,
      exercise: {
        theorem: task[1]?.text ?? "",
        hint: fields.get("Hint") ?? "",
        solution: text.slice(start).trimEnd(),
        without: [...NEVER_ALLOWED, ...(fields.get("Without")?.split(", ") ?? [])],
      },
    };
  });
}
