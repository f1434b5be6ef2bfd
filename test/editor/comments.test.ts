// No edit drops a comment: each is tried on scripts with a comment in every gap.
import * as assert from "uvu/assert";
import { formatScript } from "../../src/editor/format/index.ts";
import { NU_LEXER } from "../../src/syntax/grammar.ts";
import { tokensOf } from "../../src/syntax/lexer.ts";
import { suite } from "../harness.ts";
import { Random } from "../hunt/random.ts";
import { accepts, cases } from "../scripts.ts";
import { afterAction, afterRename } from "./marks.ts";

const test = suite("edits keep comments");

const BLOCKS = [" {- c# -} ", " {-| c# -}", " {- {- c# -} key -} "];
const LINES = [" -- c#\n", " --| c# -}\n", "\n\n-- c# key\n", " {- c#\n -}\n"];

/** Inside a proof's block, a line is broken only where it was, since a break there ends a tactic. */
function commented(random: Random, marked: string) {
  const [script, cursor] = [marked.replace("‸", ""), marked.indexOf("‸")];
  let [text, at, number, isInBlock] = ["", 0, 0, false];
  const comment = (mayBreak: boolean) =>
    random.pick(mayBreak ? [...BLOCKS, ...LINES] : BLOCKS).replace("#", String(number++));
  for (const { kind, start, end } of tokensOf(script, NU_LEXER)) {
    const gap = script.slice(at, start);
    text +=
      comment(!isInBlock || gap.includes("\n")) +
      gap +
      (start === cursor ? "‸" : "") +
      script.slice(start, end);
    isInBlock = kind === "proof" || (isInBlock && kind !== "qed");
    at = end;
  }
  return (text + comment(true)).replaceAll("\n", random.pick(["\n", "\r\n"]));
}

const commentsOf = (text: string) =>
  text.match(/--.*|\{- \{-.*?key -\}|\{-[^]*?-\}/g)?.map((comment) => comment.replace(/\s+/g, " "));

function keeps(before: string, after: string | undefined) {
  assert.ok(after, `nothing was offered for\n${before}`);
  assert.equal(commentsOf(after), commentsOf(before), after);
}

const PRIVATE = "νkey. λx:ν. x = key ≈ λx:ν. false";

const WITH_ACTIONS = [
  `theorem t : ${PRIVATE} by ‸auto`,
  `theorem t : ${PRIVATE}\nproof\n  relate; ‸auto\nqed`,
  `theorem t : ${PRIVATE}\nproof\n  span [<key]\n  rel_lam\n  cases x\n  all ‸auto\nqed`,
  `theorem t : ${PRIVATE}\nproof\n  have h : ${PRIVATE} by ‸auto\n  apply h\nqed`,
  `theorem ‸t : ${PRIVATE.replace("≈", "≉")} by auto`,
  "theorem ‸t : νn. λb:o. n ≈ λb:o. new\nproof\n  relate\n  sorry\nqed",
  "theorem ‸t : ⊢ a = b ~[a^c, b^d] c = c by auto",
  "theorem ‸t : M[] : o ⊢ M ≡ true by auto",
  `theorem t : ${PRIVATE} by apply ‸private_name`,
  `import "std/bool"\ntheorem t : ${PRIVATE} by apply ‸private_name`,
  "theorem ‸t : true ~[ | ] true by auto",
];

const LABELLED = cases("first-order")
  .filter((_, index) => index % 25 === 0)
  .map(({ judgement }) => `theorem ‸t : ${judgement} by auto`);

test("every code action does, and its result checks", async () => {
  const random = new Random(1);
  for (const script of [...WITH_ACTIONS, ...WITH_ACTIONS, ...WITH_ACTIONS, ...LABELLED]) {
    const before = commented(random, script);
    const after = await afterAction(before);
    keeps(before, after);
    await accepts(after!);
  }
});

test("formatting does", () => {
  const random = new Random(2);
  for (let round = 0; round < 10; round++)
    for (const script of [...WITH_ACTIONS, ...LABELLED]) {
      const before = commented(random, script.replace("‸", ""));
      const { text, problems } = formatScript(
        before,
        random.pick([undefined, "ascii", "unicode"]),
        20 + random.below(100),
      );
      assert.equal(
        problems.map(({ message }) => message),
        [],
        before,
      );
      keeps(before, text);
    }
});

test("renaming does, even those that have the name", async () => {
  const random = new Random(3);
  for (let round = 0; round < 5; round++)
    for (const script of [
      "def ‸key = true\ntheorem t : (key) ≡ true\nproof\n  unfold key\n  refl\nqed",
      "type ‸key = o\ndef f (x : key) = x",
      "theorem ‸key : true ≡ true by refl\ntheorem t : true ≡ true by apply key",
      "theorem t : b : o, (‸key : b ≈ true) ⊢ b ≈ true by apply key",
      WITH_ACTIONS[2].replace("‸", "").replace("key", "‸key"),
    ]) {
      const before = commented(random, script);
      const after = await afterRename(before, "other");
      keeps(before, after);
      assert.is(after.split("other").length, script.split("key").length, after);
    }
});

test.run();
