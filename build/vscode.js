// Packs the extension for VS Code, with the server and the library inside. A .vsix is a zip file with two manifests;
// vsce, which usually writes one, needs a later Node than this project does.
import { build } from "esbuild";
import { zipSync } from "fflate";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, extname, join } from "node:path";

/** What the extension takes from dist/. The code cache would be for another V8. */
const FROM_DIST = ["nuproof.cjs", "worker.cjs", "program.js", "THIRD-PARTY-LICENSES.txt", "sbom.cdx.json"];

/** Bundles the extension's own code, and gives esbuild's results, which are not written. */
export function bundleExtension(forNode) {
  const options = { ...forNode, outdir: "dist", write: false, minify: true, legalComments: "none" };
  return Promise.all([
    build({
      ...options,
      entryPoints: ["src/vscode/extension.ts"],
      outExtension: { ".js": ".cjs" },
      external: ["vscode"],
    }),
    build({
      ...options,
      entryPoints: ["ts", "css"].map((kind) => ({ in: `src/vscode/goal-page.${kind}`, out: "goals" })),
      platform: "browser",
      target: "es2023",
    }),
  ]);
}

const xml = (body) => `<?xml version="1.0" encoding="utf-8"?>\n${body}\n`;

function vsixManifest({ name, version, publisher, displayName, description, categories, engines }) {
  const asset = (type, path) =>
    `<Asset Type="Microsoft.VisualStudio.${type}" Path="${path}" Addressable="true"/>`;
  return xml(`<PackageManifest Version="2.0.0" xmlns="http://schemas.microsoft.com/developer/vsx-schema/2011">
  <Metadata>
    <Identity Language="en-US" Id="${name}" Version="${version}" Publisher="${publisher}"/>
    <DisplayName>${displayName}</DisplayName>
    <Description>${description}</Description>
    <Categories>${categories.join()}</Categories>
    <Properties><Property Id="Microsoft.VisualStudio.Code.Engine" Value="${engines.vscode}"/></Properties>
    <License>extension/LICENSE.txt</License>
  </Metadata>
  <Installation><InstallationTarget Id="Microsoft.VisualStudio.Code"/></Installation>
  <Dependencies/>
  <Assets>
    ${asset("Code.Manifest", "extension/package.json")}
    ${asset("Services.Content.Details", "extension/README.md")}
    ${asset("Services.Content.License", "extension/LICENSE.txt")}
  </Assets>
</PackageManifest>`);
}

function contentTypes(names) {
  const types = [...new Set(names.map(extname))].map(
    (extension) => `<Default Extension="${extension}" ContentType="text/plain"/>`,
  );
  return xml(
    `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">${types.join("")}</Types>`,
  );
}

export function packExtension(root, dist, bundles) {
  const read = (...path) => readFileSync(join(root, ...path));
  const folder = (from, to, names = readdirSync(join(root, from)).sort()) =>
    names.map((name) => [to + name, read(from, name)]);
  const { "manifest.json": declared, ...statics } = Object.fromEntries(folder("src/vscode/static", ""));
  const { name, version, description, license, keywords } = JSON.parse(read("package.json"));
  const manifest = { name, version, description, license, keywords, ...JSON.parse(declared) };
  const library = readdirSync(join(root, "stdlib"), { recursive: true })
    .filter((file) => file.endsWith(".nup"))
    .map((file) => file.replaceAll("\\", "/"));
  const inside = [
    ["package.json", JSON.stringify(manifest, undefined, 2)],
    ["LICENSE.txt", read("LICENSE")],
    ...Object.entries(statics),
    ...folder("stdlib", "stdlib/", library.sort()),
    ...folder("dist", "dist/", FROM_DIST),
    ...bundles
      .flatMap(({ outputFiles }) => outputFiles)
      .map(({ path, text }) => [`dist/${basename(path)}`, text]),
  ];
  const files = [
    ["extension.vsixmanifest", vsixManifest(manifest)],
    ...inside.map(([path, content]) => [`extension/${path}`, content]),
  ];
  files.push(["[Content_Types].xml", contentTypes(files.map(([path]) => path))]);
  const entries = Object.fromEntries(files.map(([path, content]) => [path, Buffer.from(content)]));
  // With a fixed date, the same sources give the same bytes.
  writeFileSync(join(dist, "nuproof.vsix"), zipSync(entries, { level: 3, mtime: new Date(2000, 0, 1) }));
}
