import { XMLParser, XMLValidator } from "fast-xml-parser";
import * as assert from "uvu/assert";
import { formatGithub } from "../../src/report/github.ts";
import { formatJunit } from "../../src/report/junit.ts";
import { formatPretty } from "../../src/report/pretty.ts";
import { MAX_DIAGNOSTICS, type Report } from "../../src/report/report.ts";
import { suite } from "../harness.ts";
import { check } from "../scripts.ts";

const test = suite("formats");

const MIXED = `theorem good : true ≡ true by refl
theorem bad : true ≡ false by refl
theorem later : true ≡ true by sorry
theorem after : true ≡ false by apply bad
theorem good : false ≡ false by refl
def broken = nothing`;

function inFile(file: string, { theorems, diagnostics }: Report, headline?: string): Report {
  return {
    theorems: theorems.map((row) => ({ ...row, file })),
    diagnostics: diagnostics.map((each) => ({ ...each, file, headline: headline ?? each.headline })),
  };
}

function junit(report: Report) {
  const xml = formatJunit(report);
  assert.is(XMLValidator.validate(xml), true);
  const isArray = (name: string) => name === "testsuite" || name === "testcase";
  return new XMLParser({ ignoreAttributes: false, attributeNamePrefix: "", isArray }).parse(xml).testsuites;
}

test("github has an annotation for each diagnostic, and then the summary", async () => {
  const lines = formatGithub(await check(MIXED))
    .trimEnd()
    .split("\n");
  assert.equal(
    lines.map((line) => /^::(\w+) file=main.nup,line=(\d)/.exec(line)?.slice(1).join(" ")),
    ["error 2", "error 3", "warning 4", "error 5", "error 6", undefined],
  );
  assert.match(lines[0], "col=31,endLine=2,endColumn=34,title=sides-differ in bad::the two sides");
  assert.match(lines[0], "%0Agoal: ⊢ true ≡ false%0A");
});

test("github escapes what would end a property, a message or a line", async () => {
  const report = inFile("a,b:100%\r\n::x.nup", await check("def a = b"), "50%0A\n::warning::\u001B");
  const [line, ...rest] = formatGithub(report).split("\n");
  assert.match(line, "::error file=a%2Cb%3A100%25%0D%0A%3A%3Ax.nup,line=1,");
  assert.match(line, "::50%250A%0A::warning::<U+001B>%0A");
  assert.is(rest.filter((other) => other.startsWith("::")).length, 1);
});

test("junit fails every theorem that is not proved, and every error outside one", async () => {
  const { tests, failures, errors, testsuite } = junit(await check(MIXED));
  assert.equal([tests, failures, errors], ["6", "4", "1"]);
  assert.equal(
    testsuite[0].testcase.map(
      ({ name, failure, error }) => `${name}: ${(failure ?? error)?.type ?? "passed"}`,
    ),
    [
      "good: passed",
      "bad: failed",
      "later: admitted",
      "after: blocked",
      "good (2): failed",
      "unknown-identifier at 6:14: unknown-identifier",
    ],
  );
});

test("junit shows a failure in an imported file, and the extensions used", async () => {
  const report = await check('import "a" theorem t : true ≡ true by refl', {}, { "a.nup": MIXED });
  assert.is(junit(report).errors, "5");
  const extended = {
    theorems: [{ ...report.theorems[0], extensions: ["predicated" as const] }],
    diagnostics: [],
  };
  assert.equal(junit(extended).testsuite[0].testcase[0].properties.property, {
    name: "extension",
    value: "predicated",
  });
});

test("junit keeps users' text as text", async () => {
  const report = inFile('<a href="x">&\u0001.nup', await check("def a = b -- ]]></error>\uFFFF\u0000"));
  const [{ name, testcase }] = junit(report).testsuite;
  assert.is(name, '<a href="x">&<U+0001>.nup');
  assert.match(testcase[0].error["#text"], "]]></error>\uFFFD<U+0000>");
});

test("a run with no theorem fails in both, unless it is a shard of a project that has one", async () => {
  const empty = await check("");
  assert.match(formatGithub(empty), /^::error title=no-theorem::/);
  assert.is(junit(empty).errors, "1");
  assert.is(formatGithub({ ...empty, inOtherShards: true }), "This shard has no theorem.\n");
  const { tests, errors, failures, testsuite } = junit({ ...empty, inOtherShards: true });
  assert.equal([tests, errors, failures, testsuite[0].testcase.length], ["1", "0", "0", 1]);
});

test("junit has a class for each file, without a dot, and no two cases of one name", async () => {
  const report = await check("theorem t : true ≡ true by refl ".repeat(3));
  const files = ["proofs/v1.2/a.b.nup", "proofs/v1.2/a_b.NUP", "../c.nup"].map((file) =>
    inFile(file, report),
  );
  const { testsuite } = junit({
    theorems: files.flatMap((each) => each.theorems),
    diagnostics: files.flatMap((each) => each.diagnostics),
  });
  assert.equal(
    testsuite.map(({ testcase }) => testcase[0].classname),
    ["proofs/v1_2/a_b", "proofs/v1_2/a_b (2)", "__/c"],
  );
  assert.equal(
    testsuite[0].testcase.map(({ name }) => name),
    ["t", "t (2)", "t (3)"],
  );
});

test("every format names the real file", async () => {
  for (const file of ["می\u200Cشود.nup", "❤\uFE0F.nup", "👩\u200D🔬.nup", "שלום\u200F.nup", "a\tb.nup"]) {
    const report = inFile(file, await check("theorem t : true ≡ false by refl"));
    assert.match(formatGithub(report), `::error file=${file},line=1,`);
    assert.match(formatJunit(report), ` file="${file.replace("\t", "&#9;")}"`);
    assert.match(formatPretty(report), `┌─ ${file}:1:`);
  }
});

test("past GitHub's cap the log has every diagnostic, and nothing in it is a command", async () => {
  const report = await check(
    Array.from({ length: 15 }, (_, n) => `theorem t${n} : true ≡ false by refl -- ##[error]x`).join("\n"),
  );
  const diagnostics = report.diagnostics.map((each) => ({ ...each, notes: ["::add-mask::x"] }));
  const lines = formatGithub({ ...report, diagnostics }).split("\n");
  const log = lines.slice(15).join("\n");
  assert.ok(lines.slice(0, 15).every((line) => line.startsWith("::error ")));
  for (let line = 1; line <= 15; line++) assert.match(log, `┌─ main.nup:${line}:`);
  assert.not.match(log, /^\s*::|##\[/m);
});

test("past the limit on diagnostics, the rest are counted and every theorem has its row", async () => {
  const { theorems, diagnostics } = await check(
    `${"def ".repeat(MAX_DIAGNOSTICS + 4)}theorem t : x ≡ x by refl`,
  );
  assert.is(diagnostics.length, MAX_DIAGNOSTICS + 1);
  assert.match(diagnostics.at(-1)!.headline, /^5 more problems/);
  assert.is(theorems[0].status, "failed");
});

test.run();
