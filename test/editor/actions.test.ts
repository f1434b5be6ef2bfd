import * as assert from "uvu/assert";
import { opportunitiesAt } from "../../src/editor/actions.ts";
import { suite } from "../harness.ts";
import { accepts, cases } from "../scripts.ts";
import { atCursor } from "./marks.ts";

const test = suite("code actions");

/** The script after the first action at the cursor. */
async function after(marked: string) {
  const { module, offset, text } = await atCursor(marked);
  const [action] = opportunitiesAt(module, { start: offset, end: offset }).flatMap(
    ({ attempt }) => attempt({}) ?? [],
  );
  return action?.edits.reduceRight(
    (sofar, edit) => sofar.slice(0, edit.at.start) + edit.text + sofar.slice(edit.at.end),
    text,
  );
}

const PRIVATE = "νn. λx:ν. x = n ≈ λx:ν. false";

test("`auto` is replaced wherever it stands", async () => {
  for (const proof of [
    "by ‸auto",
    "\n  by ‸auto -- why",
    "\nproof\n  ‸auto\nqed",
    "proof relate; ‸auto qed",
    "\nproof\n  span [<n]\n  rel_lam\n  cases x\n  all ‸auto\nqed",
    `\nproof\n  have h : ${PRIVATE} by ‸auto\n  apply h\nqed`,
    `\nproof\n  have h : ${PRIVATE}\n  ‸auto\n  apply h\nqed`,
    "\nproof\n  calc _ ≈ λx:ν. false by ‸auto\n    ≈ _ by refl\nqed",
  ]) {
    const script = await after(`theorem t : ${PRIVATE} ${proof}`);
    assert.not.match(script ?? "auto", "auto", proof);
    await accepts(script!);
  }
});

test("one `auto` under `all` becomes a proof for each goal", async () => {
  const script = await after(
    "theorem t : b : o ⊢ νn. λx:ν. if b then x = n else false ≈ λx:ν. false\nproof\n  cases b\n  all ‸auto\nqed",
  );
  assert.not.match(script ?? "auto", "auto");
  await accepts(script!);
});

test("a false claim becomes its refutation, and keeps the way it was written", async () => {
  assert.match(
    await after("def yes = true\ntheorem t : yes ~~ false ‸by auto"),
    /^def yes = true\ntheorem t : yes !~ false by context/,
  );
  for (const claim of [
    "{a}, x : ν ⊢ x = a ≡ false by auto",
    "νn. λb:o. n ≈ λb:o. new\nproof\n  sorry\nqed",
    "⊢ a = b ~[a^c, b^d] c = c by auto",
    "M[] : o ⊢ M ≡ true by auto",
    "λx:'a. new ≈ νn. λx:'a. n by auto",
    "νn. λf:ν → o. f n ≈ λf:ν → o. νn. f n by auto",
  ]) {
    const script = await after(`theorem ‸t : ${claim}`);
    assert.match(script ?? "", /≉.* by context|≉.*\nby context/, claim);
    await accepts(script!);
  }
});

test("a false `≉` becomes `≈`, and a true claim with a bad proof is left alone", async () => {
  assert.is(
    await after(`theorem ‸t : ${PRIVATE.replace("≈", "≉")} by auto`),
    `theorem t : ${PRIVATE} by auto`,
  );
  assert.is(await after(`theorem ‸t : ${PRIVATE} by refl`), undefined);
});

test("one of the two actions settles each labelled case", async () => {
  for (const { judgement } of cases("first-order").filter((_, index) => index % 10 === 0)) {
    const script = await after(`theorem ‸t : ${judgement} by auto`);
    assert.not.match(script ?? "auto", "auto", judgement);
    await accepts(script!);
  }
});

test.run();
