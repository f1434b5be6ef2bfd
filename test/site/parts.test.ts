import fc from "fast-check";
import * as assert from "uvu/assert";
import { markupOf, tag } from "../../src/site/html.ts";
import { Manual } from "../../src/site/pages/manual.ts";
import { proseIn, summaryOf } from "../../src/site/pages/markdown.ts";
import { fragmentOf, readFragment } from "../../src/site/playground/link.ts";
import { Session } from "../../src/site/playground/session.ts";
import { NEW_FILE, STARTERS } from "../../src/site/playground/starters.ts";
import { symbolBefore } from "../../src/editor/symbols.ts";
import { markedIn } from "../../src/site/problems.ts";
import { highlighted } from "../../src/site/views/code.ts";
import { spanFigures } from "../../src/site/views/span.ts";
import { NU_LEXER } from "../../src/syntax/grammar.ts";
import { suite } from "../harness.ts";
import { load } from "../scripts.ts";

const test = suite("the site's parts");
const SEEDED = { seed: 4, numRuns: 200 };

test("strings are text, in content and in attributes", () => {
  const hostile = '"><&\u202E\uD800';
  const shown = "&quot;&gt;&lt;&amp;&lt;U+202E&gt;&lt;U+D800&gt;";
  assert.is(markupOf(tag("a.b", { title: hostile }, hostile)), `<a class="b" title="${shown}">${shown}</a>`);
});

test("comments are Markdown, with safe links only", () => {
  const prose = proseIn({ lexer: NU_LEXER, addressOf: (name) => (name === "known" ? "#known" : undefined) });
  const inner = (text: string) => prose(text).markup.replace(/^<div class="prose">|\n|<\/div>$/g, "");
  assert.is(
    inner("# A\n`known` `x`"),
    '<h2 id="a">A</h2><p><a href="#known"><code>known</code></a> <code>x</code></p>',
  );
  assert.is(inner("![a](https://example.org/a.png)"), '<p><a href="https://example.org/a.png">a</a></p>');
  for (const address of ["JavaScript:x", "data:image/png;base64,AA", "file:///a", "//example.org", "../a"])
    assert.not.match(inner(`[a](${address}) ![a](${address}) <${address}>`), /<a|<img/);
  const summary = summaryOf("# Title\n\nThe [*first*](a.md)\n`one`. Another.\n\nLater.", 20);
  assert.is(summary.markup, "<span>The first <code>one</code>.</span>");
});

test("formulas are typeset, and prices, code and faulty formulas stay as they were written", () => {
  const prose = proseIn({ lexer: NU_LEXER, addressOf: () => undefined });
  const formulas = (markup: string) => [...markup.matchAll(/x-tex">([^<]*)/g)].map(([, tex]) => tex.trim());
  const formulasIn = (text: string) => formulas(prose(text).markup);
  assert.equal(formulasIn("$\\nu n.\\, M$ and $a_1 * b_2 * c$"), ["\\nu n.\\, M", "a_1 * b_2 * c"]);
  assert.equal(formulasIn("So\n$$\na\n- b\n=\nc\n$$\n```math\nd\n```"), ["a\n- b\n=\nc", "d"]);
  assert.equal(formulas(summaryOf("Take $x_1$. Then $y + y + y + y$.", 20).markup), ["x_1"]);
  for (const text of ["$5 or $6", "`$a$`", "\\$a\\$", "$ a $"]) assert.equal(formulasIn(text), [], text);
  const refused = [
    "\\frac{",
    "\\def\\a#1{\\a{#1#1}}\\a x",
    "\\message{x}",
    "{".repeat(900),
    "\\begin{alignat}{999999999}",
  ];
  for (const tex of refused) assert.ok(prose(`$$${tex}$$`).markup.includes(`>$$${tex}$$</code>`), tex);
  for (const tex of [
    "\\href{https://example.org}{a}",
    "\\includegraphics{a.png}",
    "\\text{<img>}",
    "\\htmlId{a}{b}",
    '\\char"202E',
    "<img \\",
  ])
    assert.not.match(prose(`$${tex} x$`).markup, /<a |<img|<U| id=|\u202E/, tex);
});

test("a comment's headings have anchors of their own, which its links find", () => {
  const prose = proseIn({ lexer: NU_LEXER, addressOf: () => undefined }, ["Theorem'", "taken"]);
  const markup = [
    "## Two `words`, ü",
    "# Taken\n# Taken",
    "[a](#two-words-ü) [b](#Two-Words-Ü) [c](#Theorem')",
  ]
    .map((text) => prose(text).markup)
    .join("");
  assert.equal(
    [...markup.matchAll(/(?:id="|href="#)([^"]*)/g)].map(([, anchor]) => decodeURIComponent(anchor)),
    ["two-words-ü", "taken-2", "taken-3", "two-words-ü", "two-words-ü", "Theorem'"],
  );
});

test("tags are typeset, also in a summary, and still let no macro be defined", () => {
  const prose = proseIn({ lexer: NU_LEXER, addressOf: () => undefined });
  for (const tex of ["a \\tag{1}", "a \\tag*{A}", "\\begin{align} a \\notag \\\\ b \\nonumber \\end{align}"])
    for (const { markup } of [prose(`$$${tex}$$`), summaryOf(`$$${tex}$$`, 200)])
      assert.ok(markup.includes("<math") && !markup.includes("faulty"), tex);
  for (const tex of ["\\tag{1}\\gdef\\a{x}\\a", "\\tag{\\df@tag\\df@tag}", "\\global\\def\\a{x}"])
    assert.match(prose(`$$${tex}$$`).markup, "faulty", tex);
});

test("the manual's links lead into the site, and one to a file that it lacks is text", () => {
  const files = {
    "docs/README.md":
      "# Index\n[a](sub/a.md#two-words) [b](../src/b.ts) [c](../proofs/c.nup) <b>x</b><!-- y -->",
    "docs/sub/a.md": "# A\n## Two `words`\n[back](../README.md)",
  };
  const addressOf = (path: string) => (path === "proofs/c.nup" ? "c.html" : undefined);
  const pages = new Manual({ read: (path) => files[path], addressOf }).pages();
  assert.equal(
    pages.map(([address, { content }]) => [address, markupOf(content).replace(/<\/?(div|p)\b.*?>|\n/g, "")]),
    [
      [
        "manual/index.html",
        '<h1 id="index">Index</h1><a href="../manual/sub.a.html#two-words">a</a> b <a href="../c.html">c</a> &lt;b&gt;x&lt;/b&gt;',
      ],
      [
        "manual/sub.a.html",
        '<h1 id="a">A</h1><h2 id="two-words">Two <code>words</code></h2><a href="../manual/index.html">back</a>',
      ],
    ],
  );
});

test("a link carries any text, and a cut link is never taken for a shorter script", () => {
  fc.assert(
    fc.property(fc.string({ unit: "binary" }), fc.string({ minLength: 1 }), fc.nat(), (text, file, cut) => {
      const fragment = fragmentOf({ file, text });
      assert.equal(readFragment(fragment, []), { file, text });
      assert.not.type(readFragment(fragment.slice(0, cut % fragment.length), []), "object");
    }),
    SEEDED,
  );
});

test("a symbol's name is replaced unless it is a variable", () => {
  assert.equal(symbolBefore("x \\to", " "), { length: 3, insert: "→" });
  assert.equal(symbolBefore("λ\\alpha", ":"), { length: 6, insert: "α" });
  for (const [before, typed] of [
    ["\\to", ":"],
    ["\\to", "p"],
    ["\\to", "1"],
    ["\\x", " "],
    ["\\constructor", " "],
  ])
    assert.is(symbolBefore(before, typed), undefined);
});

test("a span that is drawn in part says so, and names from right to left keep their places", () => {
  const drawn = markupOf(spanFigures("⊢ a ~[a^b, …] b"));
  assert.match(drawn, 'aria-label="Paired: a with b."');
  assert.match(drawn, "Only its first 1 entry.");
  assert.is(markupOf(highlighted("א = ב")), "<bdi>א</bdi> = <bdi>ב</bdi>");
});

test("a problem's range is found again among characters of two units", async () => {
  for (let wide = 0; wide < 6; wide++) {
    const text = `\r\ntheorem t${"𝑥".repeat(wide)} : 𝑦𝑦 ≡ true by refl`;
    const [{ start, end }] = markedIn(await load(text));
    assert.is(text.slice(start, end), "𝑦𝑦");
  }
});

test("the starters are proved, but for the exercise", async () => {
  const session = new Session(STARTERS);
  for (const { title, file, text } of STARTERS) {
    const { verdict } = await session.answer({ file, text, cursor: 0 });
    const codes = verdict.problems.map(({ diagnostic }) => diagnostic.code);
    assert.equal(codes, title === "An exercise" ? ["sorry"] : [], title);
    assert.ok(verdict.rows.length > 0);
  }
});

test("a session forgets edits to a file it has left, and reports a faulty import", async () => {
  const script = (file: string, text: string) => ({ file, text, group: "", title: "" });
  const session = new Session([
    script("scripts/a.nup", "theorem a : true ≡ true by refl"),
    script("scripts/b.nup", "def b ="),
  ]);
  const ask = async (file: string, text: string) => (await session.answer({ file, text, cursor: 0 })).verdict;
  await ask("scripts/a.nup", "");
  const { rows, problems } = await ask(
    NEW_FILE,
    'import "./a"\nimport "./b"\ntheorem t : true ≡ true by apply a',
  );
  assert.is(rows[0].status, "proved");
  assert.equal(
    problems.map(({ diagnostic }) => [diagnostic.line, diagnostic.headline]),
    [[2, "this import has an error of its own"]],
  );
});

test.run();
