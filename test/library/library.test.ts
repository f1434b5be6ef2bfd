import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { CALCULI } from "../../src/calculi/index.ts";
import { readJudgement, readStateStatement } from "../../src/elaborate/read.ts";
import { loadLibrary, type Catalogue } from "../../src/library/catalogue.ts";
import { searchLibrary } from "../../src/library/search.ts";
import { isOk, reportOn } from "../../src/report/report.ts";
import { memoryHost } from "../../src/script/host.ts";
import { Workspace } from "../../src/script/workspace.ts";
import { printJudgement } from "../../src/syntax/printer.ts";
import { suite } from "../harness.ts";
import { accepts, check, folderWith, nuproof, refuses, standardFiles } from "../scripts.ts";

const test = suite("the library");
let catalogue: Catalogue;
const lemmas = () => catalogue.flatMap((module) => module.lemmas);
const found = (query: string) => searchLibrary(catalogue, query).hits.map(({ entry }) => entry.name);

test.before(async () => {
  const host = memoryHost(standardFiles());
  catalogue = await loadLibrary(new Workspace(host, { calculi: CALCULI }), host);
});

test("is all proved, documented and distinct", () => {
  assert.ok(isOk(reportOn(catalogue.map(({ checked }) => checked))));
  assert.ok(lemmas().length >= 80);
  const entries = catalogue.flatMap((module) => [module, ...module.lemmas, ...module.definitions]);
  assert.equal(
    entries.filter(({ doc }) => doc === "").map(({ name }) => name),
    [],
  );
  assert.is(new Set(entries.map(({ name }) => name)).size, entries.length);
  assert.is(new Set(lemmas().map(({ lemma }) => lemma.statement)).size, lemmas().length);
});

test("keeps every released name, with its statement", () => {
  const released = JSON.parse(readFileSync(join(import.meta.dirname, "released.json"), "utf8"));
  const current = new Map(lemmas().map(({ module, name, lemma }) => [`${module}/${name}`, lemma.statement]));
  for (const [name, statement] of Object.entries(released)) assert.is(current.get(name), statement, name);
});

test("rests on an extension only in the modules that say so", () => {
  const uses = lemmas().flatMap(({ module, lemma }) =>
    lemma.extensions.map((extension) => `${extension} in ${module}`),
  );
  assert.equal([...new Set(uses)].sort(), [
    "predicated in std/answers",
    "predicated in std/equivariance",
    "predicated in std/predicated",
    "products in std/products",
  ]);
});

for (const [calculus, header, read] of [
  ["nu", "extension predicated", readJudgement],
  ["state", "calculus state", readStateStatement],
] as const) {
  test(`each statement of \`${calculus}\` parses back, and its lemma applies to it`, async () => {
    const modules = catalogue.filter((module) => module.calculus === calculus);
    const imports = modules.map(({ name }) => `import "${name}"`).join("\n");
    const own = modules.flatMap((module) => module.lemmas);
    assert.ok(own.length >= 40);
    for (const { lemma } of own) assert.is(printJudgement(read(lemma.statement)), lemma.statement);
    const uses = own.flatMap(({ name, lemma }) => {
      const proof = lemma.judgement.hypotheses ? `{ apply ${name}; all assumption }` : `apply ${name}`;
      return [
        `theorem unfolded_${name} : ${lemma.statement} by ${proof}`,
        `theorem folded_${name} : ${printJudgement(lemma.judgement, lemma.folding)} by ${proof}`,
      ];
    });
    await accepts(`${header}\n${imports}\n${uses.join("\n")}`);
  });
}

test("is checked when it is imported, and not trusted", async () => {
  const forged = { "std/privacy.nup": "theorem private_name : true ≈ false by refl" };
  const { theorems } = await check(
    'import "std/privacy" theorem t : true ≈ false by apply private_name',
    {},
    forged,
  );
  assert.is(theorems[0].status, "blocked");
});

test("does not depend on the user's budget", async () => {
  await accepts('import "std/pairs" theorem t : fst (pair true false) ≡ true by apply fst_pair', {
    budget: 1,
  });
});

test("is searched by module, name, word, shape and goal", () => {
  assert.is(found("").length, lemmas().length);
  assert.equal(found("std/scope").slice(0, 2), ["garbage", "nu_commute"]);
  assert.equal(found("garbage"), ["garbage"]);
  assert.ok(found("commuting tests").includes("if_commute"));
  assert.ok(found("if _ then M else M").includes("if_same"));
  assert.not.ok(found("if _ then M else M").includes("if_identity"));
  assert.ok(found("νk. λx:ν. x = k").includes("private_name"));
  assert.equal(found("decrypt k (encrypt k _ _)"), ["decrypt_encrypt"]);
  assert.equal(found("no such words"), []);
  assert.equal([found("!~"), found("!~").length > 0], [found("≉"), true]);
  const [first] = searchLibrary(catalogue, "f : o → o ⊢ if f true then new else new ≈ new").hits;
  assert.equal([first.tactic, first.closes], ["apply if_same", true]);
});

test("takes free identifiers as patterns, puts the closest lemmas first, and lists axioms", () => {
  assert.is(found("x = y ≡ y = x")[0], "test_sym");
  assert.is(found("if B then M else M ≡ M")[0], "if_same");
  assert.is(found("M ≈ if _ then M else M")[0], "if_same");
  assert.is(found("M[] : ν ⊢ νn. M = n ≡ false")[0], "new_differs");
  assert.ok(found("fresh").includes("new_differs"));
  const axioms = (query: string) => searchLibrary(catalogue, query).axioms?.map(({ name }) => name);
  assert.equal(axioms("beta")?.slice(0, 2), ["beta", "beta_id"]);
  assert.equal(axioms("νn. true ≡ true"), ["nu_drop"]);
  assert.throws(() => found("true true ≡ true"), /cannot be applied/);
});

test("`suggest` offers tactics that work, and never proves a theorem itself", async () => {
  const statement = "theorem t : f : o → o ⊢ λb:o. if f b then new else new ≡ λb:o. νk. new";
  const { diagnostics } = await refuses(
    `${statement} by suggest`,
    "suggestion",
    /rewrite if_same .*after import "std\/bool"/,
  );
  for (const note of diagnostics[0].notes.filter((line) => /^(apply|rewrite) /.test(line))) {
    const [, tactic, module] = /^(.*?) +-- .*import (".*")/.exec(note)!;
    const report = await check(`import ${module} ${statement} by { ${tactic}; sorry }`);
    assert.equal(
      report.diagnostics.map(({ code }) => code),
      ["sorry"],
      note,
    );
  }
  await refuses(
    "theorem mine : x : ν ⊢ x = x ≡ true by eval theorem t : {a} ⊢ a = a ≈ true by suggest",
    "suggestion",
    /apply mine +-- closes the goal\n/,
  );
});

test("nuproof lib, from any folder", () => {
  const cwd = folderWith({ "mine.nup": "--| Quite\u0007 odd.\ntheorem mine : true ≡ true by refl" });
  assert.match(nuproof(["lib"], { cwd }).stdout, /std\/privacy +\d+ lemmas/);
  assert.match(nuproof(["lib", "private_name"], { cwd }).stdout, /proof\n {2}span \[<n\]/);
  const {
    version,
    lemmas: [{ name, module, statement, doc }],
  } = JSON.parse(nuproof(["lib", "garbage", "--format", "json"], { cwd }).stdout);
  assert.equal([version, name, module, statement], [1, "garbage", "std/scope", "M[] : 'a ⊢ νn. M ≡ M"]);
  assert.match(doc, /^A name that is not used/);
  assert.match(
    nuproof(["lib", "odd", "--load", "."], { cwd }).stdout,
    /mine {2}mine.nup\n.*\n {2}Quite<U\+0007> odd/,
  );
  assert.equal(
    [nuproof(["lib", "nothing_like_this"]).status, nuproof(["lib", "true ≈ (new"]).status],
    [0, 2],
  );
});

test.run();
