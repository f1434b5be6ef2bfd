import { join } from "node:path";
import * as assert from "uvu/assert";
import { loadScripts } from "../../src/node/check.ts";
import { fullMessage, isOk, reportOn } from "../../src/report/report.ts";
import { suite } from "../harness.ts";
import { accepts, check, folderWith, refuses } from "../scripts.ts";

const test = suite("files as people save them");

const CLEAN = `-- café, Ωμέγα, 名前
def never = λx:ν. false
theorem privé : νn. λx:ν. x = n ≈ never
proof
  relate
  rel_nu_left
  rel_lam
  cases x
  eval
qed
theorem sharing : νn. λb:o. n ≉ λb:o. new by context λf:o → ν. f true = f true
theorem wrong : true ≡ false by refl
`;
const AFTER = "\ntheorem after : true ≡ true by refl\n";

async function read(content: string | Uint8Array) {
  return reportOn(await loadScripts([join(folderWith({ "a.nup": content }), "a.nup")]));
}

async function outline(content: string | Uint8Array) {
  const { theorems, diagnostics } = await read(content);
  return [
    ...theorems.map(({ name, line, status, statement }) => `${name} ${line} ${status} ${statement}`),
    ...diagnostics.map(({ line, column, code }) => `${line}:${column} ${code}`),
  ];
}

const utf16 = (text: string) => Buffer.from(text, "utf16le");
const utf32 = (text: string) => Buffer.from(Uint32Array.from([...text], (c) => c.codePointAt(0)!).buffer);

const FORMS = {
  "a byte-order mark": `\uFEFF${CLEAN}`,
  "UTF-16LE": utf16(`\uFEFF${CLEAN}`),
  "UTF-16BE": utf16(`\uFEFF${CLEAN}`).swap16(),
  "UTF-16LE with no mark": utf16(CLEAN),
  "UTF-16BE with no mark": utf16(CLEAN).swap16(),
  "UTF-32LE": utf32(`\uFEFF${CLEAN}`),
  "UTF-32BE": utf32(`\uFEFF${CLEAN}`).swap32(),
  CRLF: CLEAN.replaceAll("\n", "\r\n"),
  CR: CLEAN.replaceAll("\n", "\r"),
  tabs: CLEAN.replaceAll(" ", "\t"),
  "no-break spaces": CLEAN.replaceAll(" ", "\u00A0"),
  "decomposed Unicode": CLEAN.normalize("NFD"),
  "italic λ and ν": CLEAN.replaceAll("λ", "𝜆").replaceAll("ν", "𝜈"),
  "italic keywords": CLEAN.replaceAll(":o", ":𝑜").replaceAll("true", "𝑡𝑟𝑢𝑒"),
  "a replacement character in a comment": CLEAN.replace("café", "caf\uFFFD"),
};

for (const [form, content] of Object.entries(FORMS))
  test(`${form} gives the result of a clean file`, async () =>
    assert.equal(await outline(content), await outline(CLEAN)));

test("the clean file has the result it should, and a mark takes no column", async () => {
  const [first, second, third, error] = await outline(CLEAN);
  assert.match(first, /^privé 3 proved/);
  assert.match(second, /^sharing 11 proved/);
  assert.match(third, /^wrong 12 failed/);
  assert.is(error, "12:33 sides-differ");
  assert.equal(await outline("\uFEFFdef 𝑥 = y"), ["1:9 unknown-identifier"]);
});

test("a legacy encoding is named where it shows, and the rest is checked", async () => {
  const ascii = "theorem after : true == true by refl";
  const report = await read(
    Buffer.concat([Buffer.from("-- \uFFFD\n"), Buffer.from(`-- café\n${ascii}`, "latin1")]),
  );
  assert.equal(
    report.diagnostics.map(({ line, column, code }) => [line, column, code]),
    [[2, 7, "encoding"]],
  );
  assert.match(fullMessage(report.diagnostics[0]), /0xE9 .*legacy encoding[^]*`é` in Windows-1252[^]*UTF-8/);
  assert.is(report.theorems[0].status, "proved");
  const greek = await read(Buffer.from("def id = \xEBx:o. x", "latin1"));
  assert.is(greek.diagnostics.length, 1);
  assert.match(fullMessage(greek.diagnostics[0]), "`λ` in Windows-1253");
});

test("UTF-16 that is cut short or damaged is refused", async () => {
  for (const bytes of [utf16(`\uFEFF${AFTER}`).subarray(0, -1), utf16(`\uFEFF-- \uD800${AFTER}`)]) {
    const report = await read(bytes);
    assert.match(report.diagnostics[0].headline, /UTF-16/);
    assert.not.ok(isOk(report));
  }
});

const AMBIGUOUS: [string, string, RegExp][] = [
  ["theorem t : vn. true ≡ true by nu_drop", "latin-v", /Latin `v`/],
  ["def f = λx:v. x", "unknown-type", /Latin `v`/],
  ["theorem t : true = true by refl", "syntax", /write `≡` or `==`/],
  ["import “std/privacy”", "stray-character", /curly quote/],
  ["def f = λx:’a. x", "stray-character", /curly quote/],
  ["def f = λx:o –> o. x", "stray-character", /dash/],
  ["def f = λx：o. x", "stray-character", /full-width/],
  ["def f = Î»x:o. x", "encoding", /garbled/],
  ["theorem t : true â‰¡ true by refl", "encoding", /garbled/],
  ["def f = ?x:o. x", "stray-character", /legacy encoding/],
  ["theorem t : tr\u200Bue ≡ true by refl", "stray-character", /invisible character U\+200B/],
  ["def a\u3164 = true", "stray-character", /invisible character U\+3164/],
  ["theorem t : true ≡\u0338 true by refl", "stray-character", /combining mark/],
  ["theorem t : true \u202E≡ true by refl", "stray-character", /direction-changing/],
  ["-- \u2067 hidden", "stray-character", /direction-changing/],
  ["{- \u202E -}", "stray-character", /direction-changing/],
  ["-- note\u2028theorem t : true ≡ false by refl", "stray-character", /line break/],
  ["-- \u001B[31m", "stray-character", /escape code/],
  ["{- never closed", "unclosed-comment", /`-}`/],
  ["def a = true\ndef a = false", "duplicate-name", /main.nup:1/],
  ['import "./nowhere"', "missing-import", /no such file/],
  ['import "./main"', "import-cycle", /main.nup → main.nup/],
  [
    "theorem t : λa:o. λ\u0430:o. a ≡ λx:o. λy:o. x by refl",
    "look-alike",
    /Cyrillic `а` \(U\+0430\).*Latin `a`/,
  ],
  ["theorem t : {A, \u0391} ⊢ A = \u0391 ≡ false by eval", "look-alike", /Greek/],
  ["def f = λx:o. λ𝑥:o. x", "look-alike", /mathematical/],
  ["def f\u0430lse = true", "look-alike", /reserved word `false`/],
  ["def yes = false\ndef y\u0435s = true", "look-alike", /earlier `yes`/],
];

for (const [text, code, message] of AMBIGUOUS) {
  test(`${JSON.stringify(text)} is refused, with the cause`, async () => {
    const { theorems } = await refuses(text + AFTER, code, message);
    assert.equal(
      theorems.filter(({ status }) => status === "proved").map(({ name }) => name),
      ["after"],
    );
  });
}

test("a misleading character in a comment fails the theorem that holds it", async () => {
  const { theorems } = await refuses("theorem t : true {- \u202E -} ≡ true by refl", "stray-character");
  assert.is(theorems[0].status, "failed");
});

test("a hidden character in an import's path is refused, even if such a file exists", async () => {
  for (const hidden of ["\u200B", "\u202E"]) {
    const { diagnostics } = await check(`import "a${hidden}b"${AFTER}`, {}, { [`a${hidden}b.nup`]: "" });
    assert.equal(
      diagnostics.map(({ column, code }) => [column, code]),
      [[10, "stray-character"]],
    );
  }
});

test("honest scripts are accepted in any alphabet", async () => {
  await accepts("theorem тождество : λх:o. λо:(o → o). о х ≡ λу:o. λр:o → o. р у by refl" + AFTER);
  await accepts("theorem a : λx:o. x ≡ λx:o. x by refl theorem b : λх:o. х ≡ λх:o. х by refl");
  await accepts("theorem t : {a, α, p, ρ, 𝒜, A} ⊢ a = α ≡ false by eval");
  await accepts("-- می\u200Cخواهم \u200F👩\u200D🔬\ntheorem שם : λ名:o. 名 ≡ λس:o. س by refl");
});

test.run();
