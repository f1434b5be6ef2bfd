import * as assert from "uvu/assert";
import { suite } from "../harness.ts";
import { accepts, cases } from "../scripts.ts";
import { afterAction as after } from "./marks.ts";

const test = suite("code actions");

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

test("a refutation never takes away what may be no part of the proof", async () => {
  for (const rest of ["proof\n  eval\n  theorm u : true ≡ true by refl", "proof\n  eval\ndf x = true"])
    assert.is(await after(`theorem ‸t : true ≡ false ${rest}`), undefined, rest);
  for (const rest of ["by rfl", "proof\n  eval"])
    assert.match((await after(`theorem ‸t : true ≡ false ${rest}`)) ?? "", "≉", rest);
  for (const rest of ["\ntheorm u : true ≡ true by refl", " {- never closed"])
    assert.ok((await after(`theorem ‸t : true ≡ false by auto${rest}`))?.endsWith(rest), rest);
});

const CITING = `theorem t : ${PRIVATE} by apply ‸private_name`;

test("an import is added without parting a comment from its line or its declaration", async () => {
  const [line, citing] = ['import "std/privacy"', CITING.replace("‸", "")];
  for (const [before, expected] of [
    ['import "std/bool" -- why\n', `import "std/bool" -- why\n${line}\n`],
    ['import "std/bool" {- a\r\nb -} -- c\r\n', `import "std/bool" {- a\r\nb -} -- c\r\n${line}\r\n`],
    ['import "std/bool" --| doc\n', `import "std/bool" \n${line}\n--| doc\n`],
    ["--| The file.\n\n-- About t.\n", `--| The file.\n\n${line}\n\n-- About t.\n`],
    ["extension predicated -- why\n", `extension predicated -- why\n${line}\n\n`],
  ])
    assert.is(await after(before + CITING), expected + citing);
});

test("a header is offered only if the declaration then checks, and with all that it takes", async () => {
  assert.is(await after("theorem t : true ≡ true by apply ‸private_name"), undefined);
  assert.is(await after("def f = ‸not new"), undefined);
  assert.is(await after("calculus freshml\ndef f = ‸not"), undefined);
  await accepts((await after("theorem t : true ~[ | ] ‸not false by auto"))!);
  assert.is(await after("def no = ‸not true"), 'import "std/bool"\n\ndef no = not true');
});

test.run();
