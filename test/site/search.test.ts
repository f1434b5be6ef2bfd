import { runInNewContext } from "node:vm";
import * as assert from "uvu/assert";
import { CALCULI } from "../../src/calculi/index.ts";
import { siteResources } from "../../src/cli/site-folder.ts";
import { loadLibrary, type Catalogue } from "../../src/library/catalogue.ts";
import { searchLibrary } from "../../src/library/search.ts";
import { loadScripts } from "../../src/node/check.ts";
import { diskHost } from "../../src/node/host.ts";
import { Workspace } from "../../src/script/workspace.ts";
import { generateSite } from "../../src/site/generate.ts";
import { Searcher } from "../../src/site/search/searcher.ts";
import { suite } from "../harness.ts";
import { folderWith } from "../scripts.ts";

const test = suite("the site's search");

/** The search as a page starts it, from the files of a site. */
async function searcherOf(modules, withManual: boolean) {
  const files = await generateSite(modules, { title: "", version: "" }, siteResources(withManual));
  const data = (name: string) =>
    runInNewContext(files.find(({ path }) => path.startsWith(`assets/${name}.`)).text, {
      CustomEvent,
      document: { currentScript: { dispatchEvent: ({ detail }) => detail.data } },
    });
  return new Searcher(structuredClone(data("scripts")), structuredClone(data("search")));
}

let catalogue: Catalogue;
let library: Searcher;

test.before(async () => {
  catalogue = await loadLibrary(new Workspace(diskHost, { inspect: true, calculi: CALCULI }), diskHost);
  library = await searcherOf(
    catalogue.map(({ checked }) => checked),
    true,
  );
});

test("it finds the lemmas and axioms that `lib` finds, in the same order", async () => {
  const written = [
    "unused",
    "unused names",
    "νx. M ≡ M",
    "nu x. M == M",
    "garbage",
    "std/scope",
    "commuting tests",
  ];
  const shapes = ["if _ then M else M", "decrypt k (encrypt k _ _)", "x = y ≡ y = x", "beta", "fresh", "!~"];
  const some = catalogue
    .map(({ lemmas }) => lemmas[0])
    .flatMap(({ name, folded }) => [name.slice(0, 5), folded]);
  for (const query of [...written, ...shapes, ...some]) {
    const { hits, axioms = [] } = searchLibrary(catalogue, query);
    const { results } = await library.find(query);
    assert.ok(hits.length + axioms.length > 0, query);
    assert.equal(
      results
        .filter(({ kind }) => kind === "theorem" || kind === "axiom")
        .map(({ name, tactic }) => [name, tactic]),
      [
        ...hits.map(({ entry, tactic }) => [entry.name, tactic]),
        ...axioms.map(({ name }) => [name, undefined]),
      ],
      query,
    );
  }
  for (const query of written.slice(0, 4))
    assert.ok(
      (await library.answer(query)).shown.some(({ name }) => name === "garbage"),
      query,
    );
});

test("it finds modules, the manual and the axioms there too", async () => {
  const first = async (query: string) => (await library.find(query)).results[0].href;
  assert.is(await first("std/scope"), "modules/std.scope.html");
  assert.is(await first("Doc comments"), "manual/reference.site.html#doc-comments");
  assert.is(await first("νn. true ≡ true"), "modules/std.scope.html#garbage");
  assert.is(await first("beta_zero"), "manual/reference.tactics.html#beta_zero");
});

test("it ranks names first, reads ASCII, and finds what `lib` leaves out", async () => {
  const folder = folderWith({
    "a.nup": `--| About a private name.
theorem told : true ≉ false by auto
theorem private_name : f : bool -> name |- f == f by refl
theorem private_name_twice : νn. λx:ν. x = n ≈ λx:ν. false by auto
def never = λx:ν. false
theorem unfinished : never ≡ never by sorry`,
    "b.nup": "calculus lanud\ntheorem abstracted : αa. a ≈ αb. b",
  });
  const searcher = await searcherOf(await loadScripts([folder], { inspect: true, calculi: CALCULI }), false);
  const names = async (query: string) => (await searcher.answer(query)).shown.map(({ name }) => name);
  assert.equal(await names("Private name"), ["private_name", "private_name_twice", "told"]);
  assert.equal(await names("nu n. \\x:name. x=n"), ["private_name_twice"]);
  assert.equal(await names("never"), ["never", "unfinished"]);
  assert.equal(
    [await names("→"), await names("!~"), await names("absent"), await names(" ")],
    [["private_name"], ["told"], [], []],
  );
  const { shown, remark } = await searcher.answer("αa.a ≈ αb");
  assert.equal([shown.map(({ name }) => name), shown[0].code.includes("t-invalid")], [["abstracted"], false]);
  assert.match(remark, "as text");
});

test.run();
