import * as assert from "uvu/assert";
import { siteResources } from "../../src/cli/site-folder.ts";
import { withoutAdviceToUse } from "../../src/site/playground/advice.ts";
import { exercisesIn } from "../../src/site/playground/exercises.ts";
import { Session } from "../../src/site/playground/session.ts";
import { suite } from "../harness.ts";

const test = suite("the exercises");
const EXERCISES = exercisesIn(siteResources(false).exercises);
const session = new Session(EXERCISES);
const verdictOn = async (file: string, text: string) =>
  (await session.answer({ file, text, cursor: 0 })).verdict;
const withProof = (text: string, proof: string) => text.replace("proof\n  sorry\nqed", proof);

test("there are twenty-six, from evaluation to state", () => {
  assert.is(new Set(EXERCISES.map(({ file }) => file)).size, 26);
  assert.equal([EXERCISES[0].group, EXERCISES.at(-1).group], ["Exercises: evaluation", "Exercises: state"]);
});

for (const { file, title, text, exercise } of EXERCISES) {
  test(`${title}: it starts unsolved, and its solution solves it`, async () => {
    assert.ok(/[.?]$/.test(exercise.hint) && !text.includes("Hint") && !text.includes(exercise.solution));
    const start = await verdictOn(file, text);
    assert.equal(
      [start.grade.kind, start.problems.map(({ diagnostic }) => diagnostic.code)],
      ["open", ["sorry"]],
    );
    const solved = await verdictOn(file, withProof(text, exercise.solution));
    assert.equal([solved.grade.kind, solved.problems], ["solved", []]);
  });
}

test("a shortcut, or another statement, is no solution", async () => {
  const { file, text } = EXERCISES.find(({ file }) => file.endsWith("one-step.nup"));
  const gradeOf = async (attempt: string) => Object.values((await verdictOn(file, attempt)).grade).join(" ");
  const helper = "theorem helper : {a, b} ⊢ (λx:ν. if x = b then b else x) a ≡ a by auto\n";
  assert.is(await gradeOf(withProof(text, "by eval")), "shortcut eval");
  assert.is(await gradeOf(withProof(text, "by first refl | { all auto }")), "shortcut auto");
  assert.is(await gradeOf(helper + withProof(text, "by apply helper")), "shortcut auto");
  assert.is(
    await gradeOf(helper.replace("auto", "sorry") + withProof(text, "by apply helper")),
    "open admitted",
  );
  assert.is(await gradeOf("theorem one_step : true ≡ true by refl"), "restated");
  assert.is(await gradeOf(helper), "missing one_step");
  assert.is(await gradeOf(text.replace("one_step", "mine")), "missing one_step");
  for (const faulty of [withProof(text, "by refl"), text.replace("≡ a", "≡ )"), text.replace("≡ a", "≡ zz")])
    assert.is(await gradeOf(faulty), "open failed");
  const inAscii = "theorem one_step : {c, d} |- (\\y. if y = d then d else y) c == c";
  assert.is(await gradeOf(`${inAscii} by { rewrite beta; rewrite name_apart; if_false }`), "solved");
});

test("no error advises a tactic that its exercise rules out", async () => {
  const attempts = [
    "by sorry",
    "by refl",
    "by cong",
    "by sym",
    "by rfl",
    "by aut",
    "by trivial",
    "by",
    "",
    "by beta",
  ];
  for (const { file, text, exercise } of EXERCISES) {
    const ruledOut = new RegExp(`\`(by )?(${exercise.without.join("|")})\\b`);
    for (const attempt of attempts) {
      const { problems } = await verdictOn(file, withProof(text, attempt));
      assert.not.match(problems.flatMap(({ diagnostic }) => diagnostic.notes).join("\n"), ruledOut, file);
    }
  }
});

test("the rest of the advice stays", () => {
  for (const [note, ...left] of [
    ["Replace `sorry` with a proof. `auto` may find one.", "Replace `sorry` with a proof."],
    ["Go on with `eval`, `simp`, `cases` or `auto [a]`.", "Go on with `eval` or `cases`."],
    ["Add more steps, try `auto`, or write `sorry` for now.", "Add more steps, or write `sorry` for now."],
    ["Use `context λx. x`, or try `auto`.", "Use `context λx. x`."],
    ["Try `simp` or `auto`. It is `λx. automatic`.", "It is `λx. automatic`."],
    ["Did you mean `auto`?"],
  ])
    assert.equal(withoutAdviceToUse(["auto", "simp"], [note]), left);
});

test.run();
