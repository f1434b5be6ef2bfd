// Bundles the command and the API into dist/. Each `import()` in the source becomes a file that loads on demand.
import { build } from "esbuild";
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";

const root = join(import.meta.dirname, "..");
const dist = join(root, "dist");

/** Each src/<folder>/<name>.worker.ts is the entry of a worker thread, bundled as dist/<name>.worker.js. */
const workers = ["node", "lsp", "repl", "cli"]
  .filter((folder) => existsSync(join(root, "src", folder)))
  .flatMap((folder) =>
    readdirSync(join(root, "src", folder), { recursive: true }).map((file) => join("src", folder, file)),
  )
  .filter((file) => file.endsWith(".worker.ts"));

/** The licences of the packages that were bundled. */
function notices(metafiles) {
  const inputs = metafiles.flatMap(({ inputs }) => Object.keys(inputs));
  const folders = new Set(inputs.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));
  return [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(root, folder, "package.json"), "utf8"));
    const file = readdirSync(join(root, folder)).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version} (${license})\n\n${file ? readFileSync(join(root, folder, file), "utf8") : ""}`;
  });
}

rmSync(dist, { recursive: true, force: true });
const forNode = await build({
  absWorkingDir: root,
  entryPoints: {
    nuproof: "src/cli/main.ts",
    index: "src/index.ts",
    ...Object.fromEntries(workers.map((file) => [basename(file, ".ts"), file])),
  },
  outdir: dist,
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20.19",
  charset: "ascii",
  metafile: true,
  logLevel: "warning",
  // Bundled CommonJS packages call `require` for Node's own modules.
  banner: { js: "var require = (id) => process.getBuiltinModule(id);" },
});
const bin = join(dist, "nuproof.js");
writeFileSync(bin, `#!/usr/bin/env node\n${readFileSync(bin, "utf8")}`);
chmodSync(bin, 0o755);

const { bundleSite } = await import("./site.js");
const forBrowser = await bundleSite(root, dist);
writeFileSync(
  join(dist, "THIRD-PARTY-LICENSES.txt"),
  notices([forNode.metafile, ...forBrowser]).join("\n\n"),
);
