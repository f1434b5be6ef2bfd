// Bundles the command: the executable, the start of each worker thread, and the program that both load.
import { build } from "esbuild";
import { execFileSync } from "node:child_process";
import { chmodSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { linkPieces } from "./pieces.js";
import { loadedOnFirstCall, loadedTogether, OPTIONS_ONLY, PARSIMMON_AS_MODULE } from "./plugins.js";

const define = { "import.meta.dirname": "__dirname" };

/** With what they import, these are what nearly every run needs. */
const COMMON_PART = [
  "src/cli/progress.ts",
  "src/cli/reports.ts",
  "src/cli/scope.ts",
  "src/node/jobs.ts",
  "src/node/shard.ts",
  "src/tactics/diagnosis/counterexample.ts",
  "src/tactics/engine/goal.ts",
];

/** The ways into the large parts of the checker, of which most runs need only some. */
const LARGE_PARTS = [
  "src/script/theorem.ts",
  "src/tactics/explicit/index.ts",
  "src/auto/settle.ts",
  "src/auto/decide-by-tables.ts",
  "src/auto/first-order/index.ts",
  "src/auto/normalise/index.ts",
  "src/auto/prove/index.ts",
  "src/auto/refute/index.ts",
  "src/auto/refute/witness/runs.ts",
  "src/auto/refute/witness/shrink.ts",
  "src/syntax/layout/index.ts",
];

/** Writes program.js, and gives esbuild's results. */
async function bundlePieces(options, root, dist) {
  const asPieces = {
    ...options,
    format: "esm",
    outdir: dist,
    write: false,
    // yargs would need it to read a file of options. No command has any.
    logOverride: { "empty-import-meta": "silent" },
    minify: true,
    // A raw template could not be written in ASCII, nor on one line.
    supported: { "template-literal": false, "import-meta": false },
    legalComments: "none",
    define,
  };
  const [mainThread, entries] = await Promise.all([
    build({
      ...asPieces,
      entryPoints: ["src/cli/main-thread.ts"],
      plugins: [OPTIONS_ONLY],
      // yargs is told the width. To look for itself it would set up a stream, and make a pipe non-blocking.
      define: { ...define, "import.meta.url": "__yargsUrl", "process.stdout.columns": "undefined" },
      alias: Object.fromEntries(
        ["string-width", "assert", "node:module"].map((name) => [name, "./src/cli/yargs-imports.ts"]),
      ),
    }),
    build({
      ...asPieces,
      entryPoints: ["src/cli/entries.ts"],
      splitting: true,
      plugins: [
        // `verify` loads no parser, tactic or search.
        loadedTogether(root, COMMON_PART, "src/cli/commands/verify.ts"),
        loadedOnFirstCall(root, LARGE_PARTS),
        PARSIMMON_AS_MODULE,
      ],
    }),
  ]);
  // yargs seeks its translations three levels above this.
  const preamble = 'var __yargsUrl=require("node:url").pathToFileURL(__dirname+"/lib/shims/yargs.js").href;';
  const isRoot = ({ path }) => basename(path) === "entries.js";
  const pieces = [
    { path: "main-thread.js", text: mainThread.outputFiles[0].text, preamble },
    ...entries.outputFiles.toSorted((a, b) => isRoot(b) - isRoot(a)),
  ];
  writeFileSync(join(dist, "program.js"), linkPieces(pieces));
  return [mainThread, entries];
}

/** Gives esbuild's metafiles. */
export async function bundleProgram(options, root, dist) {
  const asCommonJs = { ...options, format: "cjs", define };
  // These two files import only Node's own modules, which its loader would be slower to find.
  const builtins = "require = process.getBuiltinModule;";
  const executable = (name, preamble) =>
    build({
      ...asCommonJs,
      entryPoints: ["src/cli/main.ts"],
      outfile: join(dist, name),
      banner: { js: `#!/usr/bin/env node\n${preamble}` },
    });
  const results = await Promise.all([
    executable("nuproof.cjs", `"use strict"; ${builtins}`),
    // The same as an ES module, for those who call it by this name. Node takes a little longer to start one.
    executable("nuproof.js", `const __dirname = import.meta.dirname, ${builtins}`),
    build({
      ...asCommonJs,
      entryPoints: ["src/cli/worker.ts"],
      outfile: join(dist, "worker.cjs"),
      banner: { js: `"use strict"; ${builtins}` },
    }),
    bundlePieces(options, root, dist),
  ]);
  for (const name of ["nuproof.cjs", "nuproof.js"]) chmodSync(join(dist, name), 0o755);
  // V8 refuses a cache that was made under other flags, and most users set none.
  const env = { ...process.env, NODE_OPTIONS: "" };
  const { outputFiles } = await build({
    ...asCommonJs,
    entryPoints: ["build/rehearse.js"],
    write: false,
  });
  const input = `__dirname = ${JSON.stringify(dist)};\n${outputFiles[0].text}`;
  execFileSync(process.execPath, ["--input-type=commonjs"], { cwd: root, env, input, stdio: "pipe" });
  return results.flat().map(({ metafile }) => metafile);
}
