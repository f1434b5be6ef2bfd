// Bundles the command, the API, the site's assets and the extension for VS Code into dist/.
import { build } from "esbuild";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { billOfMaterials, bundledPackages, licenceNotices } from "./packages.js";
import { bundleProgram } from "./program.js";
import { bundleSite } from "./site.js";
import { bundleExtension, packExtension } from "./vscode.js";

const root = join(import.meta.dirname, "..");
const dist = join(root, "dist");

const FOR_NODE = {
  absWorkingDir: root,
  bundle: true,
  platform: "node",
  target: "node20.19",
  charset: "ascii",
  metafile: true,
  logLevel: "warning",
};

rmSync(dist, { recursive: true, force: true });
const api = await build({
  ...FOR_NODE,
  entryPoints: ["src/index.ts"],
  outdir: dist,
  // Each companion calculus becomes a file that loads on demand.
  splitting: true,
  format: "esm",
});
const extension = await bundleExtension(FOR_NODE);
const metafiles = [
  ...[api, ...extension].map(({ metafile }) => metafile),
  ...(await bundleProgram(FOR_NODE, root, dist)),
  ...(await bundleSite(root, dist)),
];
const packages = bundledPackages(root, metafiles);
writeFileSync(join(dist, "THIRD-PARTY-LICENSES.txt"), licenceNotices(packages));
writeFileSync(join(dist, "sbom.cdx.json"), billOfMaterials(root, packages));
packExtension(root, dist, extension);
