import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import * as assert from "uvu/assert";
import { CALCULI } from "../../src/calculi/index.ts";
import { manualAddress } from "../../src/site/pages/manual.ts";
import { fromCommonFolder, scriptName, slugOf } from "../../src/site/pages/names.ts";
import { suite } from "../harness.ts";
import { folderWith, nuproof, ROOT, standardFiles } from "../scripts.ts";
import { siteOf } from "./browser.ts";
import { BASICS, FAULTY } from "./samples.ts";

const test = suite("nuproof doc");
const TRIVIAL = "theorem t : true ≡ true by refl\n";

const read = (...parts: string[]) => readFileSync(join(...parts), "utf8");
const filesIn = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((file) => /\.(html|js|css|txt)$/.test(file))
    .sort();

function assertLinksResolve(folder: string) {
  const pages = new Map(
    filesIn(folder).map((file) => [file, file.endsWith(".html") ? read(folder, file) : ""]),
  );
  for (const [page, text] of pages) {
    const ids = [...text.matchAll(/ id="([^"]*)"/g)].map(([, id]) => id);
    assert.is(new Set(ids).size, ids.length, `${page} repeats an id`);
    for (const [, files] of text.matchAll(/ data-(?:files|worker|scripts|search)="([^"]+)"/g))
      for (const file of files.split(" ")) assert.ok(pages.has(file), file);
    for (const [, address] of text.matchAll(/ (?:href|src)="(?!data:|https:)([^"]*)"/g)) {
      const [path, anchor] = address.split("#");
      const target = path === "" ? page : join(dirname(page), path);
      assert.ok(pages.has(target), `${page} links to ${address}`);
      if (anchor !== undefined && target !== "playground.html")
        assert.ok(
          pages.get(target).includes(` id="${decodeURIComponent(anchor)}"`),
          `${page} links to ${address}`,
        );
    }
  }
}

test("without paths it writes the library, from any folder", () => {
  const cwd = folderWith();
  assert.is(nuproof(["doc", "-o", "a/b"], { cwd }).status, 0);
  assert.is(readdirSync(join(cwd, "a/b/modules")).length, standardFiles().size);
  assert.match(read(cwd, "a/b/index.html"), 'href="modules/std.privacy.html"');
  assertLinksResolve(join(cwd, "a/b"));
  const pages = readdirSync(join(ROOT, "docs"), { recursive: true, encoding: "utf8" });
  for (const page of pages.filter((file) => file.endsWith(".md")))
    assert.ok(existsSync(join(cwd, "a/b", manualAddress(`docs/${page}`))), page);
  const site = read(cwd, "a/b/manual/reference.site.html");
  assert.match(site, /<img src="data:image\/png.*<kbd>F8<\/kbd>/s);
  assert.match(read(cwd, "a/b/manual/reference.coq.html"), 'href="../manual/metatheory.language.html"');
  assert.match(read(cwd, "a/b/manual/metatheory.language.html"), "Inductive");
  for (const calculus of Object.keys(CALCULI)) {
    const folder = calculus === "state" ? "reference" : "reference.calculi";
    const page = read(cwd, `a/b/manual/${folder}.${calculus}.html`);
    assert.match(page, "t-keyword");
    assert.not.match(page, "t-invalid", calculus);
  }
  // The manual goes when the folder is used for other scripts.
  writeFileSync(join(cwd, "a.nup"), TRIVIAL);
  nuproof(["doc", "a.nup", "-o", "a/b"], { cwd });
  assert.equal(readdirSync(join(cwd, "a/b/manual")), []);
});

test("the worked proofs of every calculus show each theorem with its status", () => {
  const folder = folderWith();
  const { status, stdout } = nuproof(["doc", "proofs/calculi", "-o", folder]);
  assert.is(status, 0);
  const pages = readdirSync(join(folder, "modules")).map((page) => read(folder, "modules", page));
  const shown = pages
    .join("")
    .match(/<article class="proved".*?class="procedure">by .*?class="code statement"/gs);
  assert.match(stdout, `${shown.length} theorems proved`);
  assertLinksResolve(folder);
});

test("a comment links to its page's headings, and to a module by any of its names", () => {
  const { folder } = siteOf({
    "top.nup": TRIVIAL,
    "pair.nup": TRIVIAL,
    "in/user.nup": `--| \`top\` \`top.nup\` \`../top\` \`in/user\` \`pair\` [on](#further-on)

import "../top"
--| ## Further on

def pair = true`,
  });
  const [lead] = /<div class="lead">.*?<\/p>/s.exec(read(folder, "modules/in.user.html"));
  assert.equal(
    [...lead.matchAll(/href="(?:\.\.\/modules\/)?([^"]*)/g)].map(([, address]) => address),
    ["top.html", "top.html", "top.html", "in.user.html", "#further-on"],
  );
  assertLinksResolve(folder);
});

test("it exits as check does, and writes the site whatever the verdict", () => {
  const { status, stdout, folder } = siteOf({ "basics.nup": BASICS, "faulty.nup": FAULTY });
  assert.is(status, 1);
  assert.match(stdout, "failed: wrong");
  assertLinksResolve(folder);
  assert.match(read(folder, "index.html"), /Imported modules.*std\/privacy/);
  assert.is(siteOf({ "empty.nup": "" }).status, 1);
  const extended = { "a.nup": FAULTY.replace(/^(?!extension|theorem extended).*/gm, "") };
  assert.equal([siteOf(extended).status, siteOf(extended, "--strict").status], [0, 1]);
});

test("a wrong call exits 2, and writes nothing", () => {
  const cwd = folderWith({ "a.nup": TRIVIAL });
  for (const [args, message] of [
    [["a.nup"], "-o site"],
    [["missing.nup", "-o", "site"], "cannot read missing.nup"],
    [["a.nup", "-o", "a.nup"], "not a folder"],
  ] as const) {
    const { status, stderr } = nuproof(["doc", ...args], { cwd });
    assert.is(status, 2, stderr);
    assert.match(stderr, message);
  }
  assert.equal(readdirSync(cwd), ["a.nup"]);
});

test("a second run removes its own stale pages, and nothing else", () => {
  const cwd = folderWith({ "a.nup": TRIVIAL, "b.nup": TRIVIAL, "c.nup": TRIVIAL, "site/CNAME": "mine" });
  nuproof(["doc", ".", "-o", "site"], { cwd });
  const copy = read(cwd, "site/modules/b.html");
  writeFileSync(join(cwd, "site/modules/copy.html"), copy);
  writeFileSync(join(cwd, "outside.html"), copy);
  writeFileSync(join(cwd, "site/modules/c.html"), "rewritten");
  writeFileSync(join(cwd, "site/assets/files.txt"), "../outside.html\nmodules/../../outside.html\n", {
    flag: "a",
  });
  assert.is(nuproof(["doc", "a.nup", "-o", "site"], { cwd }).status, 0);
  assert.equal(readdirSync(join(cwd, "site/modules")), ["a.html", "c.html", "copy.html"]);
  assert.equal(readdirSync(join(cwd, "site/source")), ["a.html"]);
  assert.equal([read(cwd, "site/CNAME"), read(cwd, "outside.html")], ["mine", copy]);
});

test("it changes nothing if someone else's file or link is in the way", () => {
  const cwd = folderWith({ "a.nup": TRIVIAL, "site/index.html": "mine" });
  const { status, stderr } = nuproof(["doc", "a.nup", "-o", "site"], { cwd });
  assert.is(status, 2);
  assert.match(stderr, /site\/index\.html.*in the way/);
  assert.equal([readdirSync(join(cwd, "site")), read(cwd, "site/index.html")], [["index.html"], "mine"]);
  rmSync(join(cwd, "site/index.html"));
  mkdirSync(join(cwd, "elsewhere"));
  symlinkSync("../elsewhere", join(cwd, "site/modules"));
  assert.is(nuproof(["doc", "a.nup", "-o", "site"], { cwd }).status, 2);
  assert.equal(readdirSync(join(cwd, "elsewhere")), []);
});

test("awkward file names give safe and distinct pages", () => {
  const names = [
    "index",
    "a b",
    "a-b",
    "A-b",
    "a/b",
    "a.b",
    "x/same",
    "y/same",
    "имя",
    "名前",
    "..dots",
    "con",
  ];
  names.push("#?%&\"'<i>", "std/privacy", "long".repeat(55));
  const files = Object.fromEntries(names.map((name) => [`in/${name}.nup`, TRIVIAL]));
  const main =
    'import "../above.nup"\nimport "std/privacy"\ntheorem u : true ≡ true by apply t\ntheorem u : true ≡ true by refl';
  const cwd = folderWith({ ...files, "in/main.nup": main, "above.nup": TRIVIAL });
  nuproof(["doc", "in", "-o", "site"], { cwd });
  const pages = readdirSync(join(cwd, "site/modules"));
  for (const page of pages) assert.match(page, /^[a-z0-9][a-z0-9._-]{0,99}$/);
  assert.ok(pages.length >= names.length + 3);
  const titles = pages.map((page) => /<h1>(.*?)<\/h1>/.exec(read(cwd, "site/modules", page))[1]);
  assert.is(new Set(titles).size, pages.length);
  for (const title of ["above", "in/index", "in/имя", "std/privacy", "in/std/privacy"])
    assert.ok(titles.includes(title), title);
  assertLinksResolve(join(cwd, "site"));
  for (const file of filesIn(join(cwd, "site"))) assert.not.ok(read(cwd, "site", file).includes(cwd), file);
});

test("names of modules and pages", () => {
  assert.equal(fromCommonFolder(["/a/b/c.nup", "/a/b/d/c.nup"]), ["c.nup", "d/c.nup"]);
  assert.equal(fromCommonFolder(["C:\\a\\b.nup"]), ["b.nup"]);
  assert.equal(["std/x.nup", ".nup", "a.NUP"].map(scriptName), ["./std/x", ".nup", "a.NUP"]);
  assert.equal(["index", "paper/one"].map(slugOf), ["index", "paper.one"]);
  for (const name of ["con", "nul/x", "..", "Index"]) assert.match(slugOf(name), /^[a-z-]+-[a-z0-9]+$/);
});

test("the same scripts give the same bytes", () => {
  const [one, other] = [0, 1].map(() => siteOf({ "basics.nup": BASICS }).folder);
  assert.ok(existsSync(join(one, "index.html")));
  for (const file of filesIn(one)) assert.ok(read(one, file) === read(other, file), file);
});

test.run();
