import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { macrosOf } from "../../src/latex/macros.ts";
import { typesetterFor } from "../../src/latex/typesetter.ts";
import { suite } from "../harness.ts";
import { folderWith, load, nuproof, ROOT } from "../scripts.ts";
import { compiles, exported, fits, pdflatex, TEX, worked } from "./typesetting.ts";

const test = suite("LaTeX for a paper");

/** Without what only chooses fonts and spaces. */
const plain = (tex: string) =>
  tex
    .slice(tex.indexOf("\\begin{document}"))
    .replaceAll("{\\char95}", "_")
    .replace(
      /\\hspace\*\{.*?\}|\\(?:nu(?:Keyword|Code|Tactic|Line)|nobreak|mathit|mathrel)|\\[;,]|(?<!\\)[{}]|\s/g,
      "",
    );

function latex(files: Record<string, string>, ...args: string[]) {
  const result = nuproof(["export", "--format", "latex", "-o", "-", ...args], { cwd: folderWith(files) });
  assert.is(result.status, 0, result.stderr);
  return result;
}

test("a proof stands as it was written, with its chains, spans and comments", async () => {
  const { tex } = await exported(
    String.raw`extension predicated
theorem b : nu a b k. \x:name. x = k ~~ nu a c. \x:name. false
proof
  span [^a, b^c, <k] -- k stays 100% private
  -- on a line of its own
  rel_lam; cases x; all eval
qed
theorem e : (λx:o. x) (¬true) ≈ false by calc _ ≡ ¬true by beta_id ≈ false by { equate; if_true }
theorem f : νa b. true ≈ true by { span [<a, <b | a^b, b^a]; rel_true }
theorem g : ¬¬true ~[] true by calc _ == true by eval ~[] _ by rel_true
theorem h : false ≈ (λx:o. x) (¬true) by rewrite e at right`,
    { trees: false },
  );
  assert.not.match(tex.slice(tex.indexOf("\\begin{document}")), "\\infer");
  for (const expected of [
    String.raw`proof\nuReasonspan(\widehata\oplusb\nuPairc\oplus\overleftarrowk)\nuRemarkkstays100\%private`,
    String.raw`onalineofitsownrel_lam;casesx;allevalqed`,
    String.raw`\nuReason\equiv\negtrue$bybeta_id$\nuReason\approxfalse$by\{equate;if_true\}$`,
    String.raw`(\overleftarrowa\oplus\overleftarrowb\mida\nuPairb\oplusb\nuPaira)`,
    String.raw`restsontheextension\textsfpredicated`,
    String.raw`\nuReason\sim(\emptyset)`,
    String.raw`byrewrite\nuLemmaeatright`,
  ])
    assert.match(plain(tex), expected);
});

test("a refutation shows its program and the two results, with trees or without", async () => {
  const script = `theorem t : {a} ⊢ λx:ν. x = a ≉ λx:ν. false by context λf. ¬(f a)
    theorem u : b : o ⊢ b ≉ false by context λf. f true`;
  for (const trees of [true, false]) {
    const tex = plain((await exported(script, { trees })).tex);
    assert.match(tex, String.raw`gives$false$fortheleft,and$true$fortheright.\lambdaf:\nu\too.\negfa`);
    assert.match(tex, "asfunctionsoftheirvariables,apart.Itgives$true$fortheleft,and$false$");
  }
});

test("doc comments that stand alone keep their places, with trees or without", async () => {
  const script = `--| First.\n\n--| Second.\n\nimport "std/bool"\n\n--| # Third\n\n-- Private.\n\n--| Fourth.
theorem t : true ≡ true by refl\n\n{-| ## Fifth -}\n\ndef d = true\n\n--| Sixth.`;
  for (const trees of [true, false])
    assert.equal(
      plain((await exported(script, { trees })).tex).match(
        /(?:\\nuSection\\bfseries)?(?:First|Second|Third|Fourth|Fifth|Sixth)|Private|Theorem|Definition/g,
      ),
      [
        "First",
        "Second",
        "\\nuSection\\bfseriesThird",
        "Theorem",
        "Fourth",
        "\\nuSection\\bfseriesFifth",
        "Definition",
        "Sixth",
      ],
    );
});

const PROJECT = {
  "z_&%.nup": "def same = λx:o. x\ntheorem t : same true ≡ true by eval",
  "sub/a.nup": 'import "../z_&%"\ndef 鍵 = false\ntheorem é\' : same 鍵 ≡ false by eval',
  "b.nup": "type Bit = o\ntheorem t : false ≡ false by refl",
};

test("a project is one document, in which each script follows those that it imports", () => {
  const headings = (...args: string[]) =>
    [...plain(latex(PROJECT, ".", ...args).stdout).matchAll(/\\nuScript(.*?)\.nup|\\textbf(Theorem)/g)].map(
      ([, script, theorem]) => script ?? theorem,
    );
  const [b, z] = [
    ["b", "Theorem"],
    ["z\\_\\&\\%", "Theorem"],
  ];
  assert.equal(headings(), [...b, ...z, "sub/a", "Theorem"]);
  assert.equal(headings("--theorem", "t"), [...b, ...z]);
  assert.equal(headings("--theorem", "b__t"), b);
});

test("a long document names --no-trees on the terminal, and a short one does not", () => {
  const files = { "a.nup": worked("key-exchange") };
  assert.match(latex(files, "a.nup").stderr, /trees take about \d+ pages\. With --no-trees/);
  assert.not.match(latex(files, "a.nup", "--no-trees").stderr, "--no-trees");
  assert.not.match(latex(PROJECT, ".").stderr, "--no-trees");
});

test(
  "fifty theorems take under twenty pages",
  () => {
    const { stdout, stderr } = latex({}, join(ROOT, "proofs"), "--no-trees");
    const theorems = Number(/Wrote (\d+) theorems/.exec(stderr)?.[1]);
    const result = pdflatex(stdout);
    fits(result);
    assert.ok(theorems >= 50 && result.pages <= (20 * theorems) / 50, `${theorems} in ${result.pages}`);
    compiles(latex(PROJECT, ".").stdout);
  },
  TEX,
);

const paper = (options: string, body: string) => String.raw`\documentclass${options}
\usepackage{amsthm}\input{pieces}\input{more}\usepackage{hyperref}
\newtheorem{theorem}{Theorem}\raggedbottom
\begin{document}${body}\end{document}`;

const PIECES = String.raw`\section{Keys} {\raggedright\nuNotation\par}
\begin{theorem}[Correctness]\label{c}\nuStatement{correct}\end{theorem}
\begin{proof}\nuProof{correct}\end{proof}
Theorem~\ref{c} is about \nuDefinition{send} with \nuType{Encrypt} and \nuDefinition{decrypt}
\begin{enumerate}\item \nuStatement{one_name_leaks} \item \nuProof{key_leaked}\end{enumerate}
\nuTree{one_name_leaks} \nuTree{sealed}
\begin{figure*}\nuTree{public_name_test}\caption{A tree}\end{figure*}
\nuStatement{b__t} \nuProof{z_____t} \nuTree{é'} \nuDefinition{鍵} \nuType{Bit}`;

test(
  "an author shows any piece by its name, in one column or two",
  () => {
    const scripts = { "a.nup": worked("any-cipher"), "b.nup": worked("paper/relational") };
    const chosen = [
      "correct",
      "instance_correct",
      "one_name_leaks",
      "key_leaked",
      "sealed",
      "public_name_test",
    ];
    const files = {
      "pieces.tex": latex(scripts, ".", "--macros", ...chosen.map((name) => `--theorem=${name}`)).stdout,
      "more.tex": latex(PROJECT, ".", "--macros").stdout,
    };
    for (const options of ["{article}", "[twocolumn]{article}", "{proc}"])
      fits(pdflatex(paper(options, PIECES), files, 2), 0.8);
    for (const [piece, error] of [
      ["\\nuStatement{corect}", "No statement called corect was exported"],
      ["\\nuTree{t}", "Several scripts declare t. Write b__t or z_____t"],
    ]) {
      const { status, log } = pdflatex(paper("{article}", piece), files);
      assert.is.not(status, 0);
      assert.match(log.replaceAll("\n", ""), error);
    }
  },
  TEX,
);

test("a proof by its name suits the author's own environment", () => {
  const files = { "a.nup": "theorem t : true ≡ true proof -- first\n  refl\n  -- last\nqed" };
  const { stdout } = latex(files, "a.nup", "--macros", "--no-trees");
  const proof = stdout.slice(stdout.indexOf("\\nuDeclare{proof}{t}") + "\\nuDeclare{proof}".length);
  assert.equal(proof.match(/first|refl|last|proof|qed/g), ["first", "refl", "last"]);
});

test("the largest trees are left out of the macros when TeX could not hold them all", async () => {
  const sizes = { a: 3_000_000, b: 10, c: 2_000_000 };
  const script = Object.keys(sizes).map((name) => `theorem ${name} : true ≡ true by refl`);
  const scripts = [await load(script.join("\n"), { inspect: true })];
  const { tex, crowdedOut } = macrosOf(
    { scripts, trees: true },
    {
      ...typesetterFor(scripts),
      theorem: ({ declaration }, [aspect]) => ({
        tex: aspect === "tree" ? "x\n".repeat(sizes[declaration.outcome.name!.text as "a"] / 2) : "",
        treePages: 0,
      }),
    },
  );
  assert.equal(crowdedOut, ["a"]);
  assert.ok(tex.length > sizes.c && tex.length < sizes.a);
  assert.match(tex, /\\nuDeclare\{tree\}\{a\}\{%\n\\PackageError.*--theorem a/);
});

test("the macros replace an earlier export, and these flags need LaTeX", () => {
  const cwd = folderWith(PROJECT);
  const run = (...args: string[]) => nuproof(["export", ".", "-o", "out", ...args], { cwd }).status;
  assert.equal([run("--macros"), run("--no-trees", "--format", "coq")], [2, 2]);
  assert.equal(
    [run("--format", "latex", "--macros"), run("--format", "latex", "--macros", "--no-trees")],
    [0, 0],
  );
  assert.not.match(readFileSync(join(cwd, "out"), "utf8"), "\\infer");
});

test.run();
