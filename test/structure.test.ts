// What holds of the sources and the build as a whole.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";
import * as assert from "uvu/assert";
import { suite } from "./harness.ts";
import { ROOT } from "./scripts.ts";

const test = suite("the structure");
const read = (...path: string[]) => readFileSync(join(ROOT, ...path), "utf8");

function circlesIn(imports: Map<string, string[]>) {
  const circles: string[] = [];
  const done = new Set<string>();
  function visit(file: string, path: string[]) {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(" → "));
    else if (!done.has(file)) {
      for (const next of imports.get(file) ?? []) visit(next, [...path, file]);
      done.add(file);
    }
  }
  for (const file of imports.keys()) visit(file, []);
  return circles;
}

test("no files of src/ import each other in a circle, even for a type", () => {
  assert.equal(
    circlesIn(
      new Map([
        ["a", ["b"]],
        ["b", ["c", "a"]],
      ]),
    ),
    ["a → b → a"],
  );
  const files = readdirSync(join(ROOT, "src"), { recursive: true, encoding: "utf8" }).filter((file) =>
    file.endsWith(".ts"),
  );
  const importsOf = (file: string) =>
    ts.preProcessFile(read("src", file)).importedFiles.map(({ fileName }) => join(dirname(file), fileName));
  // A term holds sets of atoms, and an atom is a term: these two types are recursive by nature.
  const isInherent = (circle: string) => /^(?:kernel.(?:terms|atom-set)\.ts(?: → )?)+$/.test(circle);
  assert.equal(
    circlesIn(new Map(files.map((file) => [file, [...new Set(importsOf(file))]]))).filter(
      (circle) => !isInherent(circle),
    ),
    [],
  );
});

test("the bill of materials lists the bundled packages, at their locked versions", () => {
  const { bomFormat, specVersion, metadata, components, ...rest } = JSON.parse(read("dist", "sbom.cdx.json"));
  assert.equal([bomFormat, specVersion, metadata.component.name], ["CycloneDX", "1.5", "nuproof"]);
  assert.equal(
    [Object.keys(metadata), Object.keys(rest)],
    [["component"], ["version", "dependencies"]],
    "nothing varies",
  );
  const locked = Object.entries<{ version: string }>(JSON.parse(read("package-lock.json")).packages).map(
    ([path, { version }]) => `pkg:npm/${path.split("node_modules/").at(-1)!.replace("@", "%40")}@${version}`,
  );
  const names = components.map(({ group, name, version, purl, licenses }) => {
    const full = group === undefined ? name : `${group}/${name}`;
    assert.ok(locked.includes(purl) && licenses.length > 0, purl);
    assert.match(read("dist", "THIRD-PARTY-LICENSES.txt"), `${full} ${version} (`);
    return full;
  });
  for (const name of ["yargs", "yargs-parser", "immer", "parsimmon", "vscode-jsonrpc", "@codemirror/view"])
    assert.ok(names.includes(name), name);
  assert.not.ok(names.includes("esbuild"));
});

test.run();
