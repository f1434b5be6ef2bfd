import * as assert from "uvu/assert";
import { formatScript } from "../../src/editor/format/index.ts";
import { referencesAt } from "../../src/editor/names.ts";
import { suite } from "../harness.ts";
import { accepts, check, folderWith, load, nuproof, refuses } from "../scripts.ts";

const test = suite("declared names");

const PEOPLE = "names {alice, bob, eve}\ndef is_alice x = x = alice\n";

test("a theorem has the names that it uses", async () => {
  const { theorems } = await accepts(`${PEOPLE}
theorem a : is_alice bob ≈ false by auto
theorem b : {alice, c} ⊢ is_alice alice ≡ true by eval
theorem c : is_alice ~[] is_alice by auto
theorem d : x : ν, (h : x = eve ≈ true) ⊢ x = x ≈ true by auto
theorem e : νalice. is_alice alice ≈ false by auto
theorem f : is_alice ≉ λx. false by context λf. f alice
theorem g : (is_alice bob, eve) ≈ (false, eve) by rewrite a`);
  assert.equal(
    theorems.map(({ statement }) => /\{.*\}|~\[.*\]/.exec(statement)?.[0]),
    ["{alice, bob}", "{alice, c}", "~[^alice]", "{eve}", "{alice}", "{alice}", "{alice, bob, eve}"],
  );
});

test("they are public, and a proof or a span cannot bring one in", async () => {
  await refuses(`${PEOPLE}theorem t : is_alice ≈ λx. false by auto`, "false-goal");
  await refuses(`${PEOPLE}theorem t : is_alice ~[<alice] is_alice by auto`, "unknown-identifier", /\^alice/);
  const proof = "by { have h : is_alice bob ≈ false by auto; refl }";
  await refuses(`${PEOPLE}theorem t : true ≈ true ${proof}`, "unknown-identifier", /List this one too/);
  await accepts(`${PEOPLE}theorem t : {alice, bob} ⊢ true ≈ true ${proof}`);
});

test("faulty declarations", async () => {
  await refuses("names {a, a}", "duplicate-name");
  await refuses("def a = true\nnames {a}", "duplicate-name");
  await refuses("def b = true\nnames a, c", "syntax", /names \{alice, bob\}/);
  await refuses("names {a, \u0430}", "look-alike");
});

test("`names` is still an identifier", async () => {
  await accepts(`def names = λnames:o. names
type names = o
def f = λx:names.
names x
names {a}
theorem names : names : o, (names : names ≈ true) ⊢ names ≈ true by apply names
theorem t : names true ≈ true
proof
  have names : true ≈ true
  case names { auto }
  auto
qed`);
});

test("a goal shows a definition folded only where it means the same", async () => {
  const { diagnostics } = await check(`${PEOPLE}theorem t : alice : ν ⊢ is_alice alice ≈ true by sorry`);
  assert.is(diagnostics[0].goal, "{alice1}, alice : ν ⊢ (λx:ν. x = alice1) alice ≈ true");
});

test("an editor finds every mention", async () => {
  const text = `${PEOPLE}theorem t : {alice} ⊢ is_alice alice ≈ νalice. alice = alice by sorry`;
  const module = await load(text, { inspect: true });
  assert.is(referencesAt(module, text.indexOf("alice"), [module]).length, 4);
});

test("fmt", () => {
  assert.is(formatScript("names  { a,b } def c=a").text, "names {a, b}\ndef c = a\n");
});

test("through an import, a certificate and the REPL", () => {
  const main =
    'import "./people"\ntheorem a : is_alice bob ≈ false by auto\ntheorem b : is_alice eve ≈ false by auto\n';
  const cwd = folderWith({ "people.nup": PEOPLE, "main.nup": main });
  const exported = nuproof(["export", "main.nup", "-o", "main.cert"], { cwd });
  assert.is(exported.status, 0, exported.stderr);
  assert.is(nuproof(["verify", "main.cert", "--against", "main.nup"], { cwd }).status, 0);
  const { stdout } = nuproof(["repl"], { input: "names {a, b}\ndef same = a = b\nsame\nsame ≈ false\n" });
  assert.match(stdout, /a : ν[^]*false[^]*\bequivalent/);
});

test.run();
