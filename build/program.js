// Bundles the command: the executable, the start of each worker thread, and the program that both load.
import { build } from "esbuild";
import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const define = { "import.meta.dirname": "__dirname" };

/** V8 takes a code cache only for a script, so the bundle is one function. src/cli/program.ts calls it. */
const PROGRAM = {
  entryPoints: ["src/cli/entries.ts"],
  banner: {
    js: `(function (module, require, __dirname) { "use strict";
// yargs seeks its translations three levels above this.
const __yargsUrl = require("node:url").pathToFileURL(__dirname + "/lib/shims/yargs.js").href;`,
  },
  footer: { js: "})" },
  minify: true,
  legalComments: "none",
  // A raw template could not be written in ASCII.
  supported: { "template-literal": false },
  // yargs is told the width. To look for itself it would set up a stream, and make a pipe non-blocking.
  define: { ...define, "import.meta.url": "__yargsUrl", "process.stdout.columns": "undefined" },
  alias: { "string-width": "./src/cli/string-width.ts" },
};

/** Old releases of Node must get far enough to be told that they are too old. */
const executable = (preamble) => ({
  entryPoints: ["src/cli/main.ts"],
  target: "es2017",
  banner: { js: `#!/usr/bin/env node\n${preamble}` },
});

const FILES = {
  "nuproof.cjs": executable('"use strict";'),
  // The same as an ES module, for those who call it by this name. Node takes a little longer to start one.
  "nuproof.js": executable("const __dirname = import.meta.dirname, require = process.getBuiltinModule;"),
  "worker.cjs": { entryPoints: ["src/cli/worker.ts"] },
  "program.js": PROGRAM,
};

/** esbuild escapes all but regular expressions. V8 keeps a source in ASCII in half the memory, and reads it sooner. */
function escapeToAscii(path) {
  const escaped = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  writeFileSync(path, readFileSync(path, "utf8").replace(/[\u0080-\uFFFF]/g, escaped));
}

/** Gives esbuild's metafiles. */
export async function bundleProgram(options, root, dist) {
  const asCommonJs = { ...options, format: "cjs", define };
  const results = await Promise.all(
    Object.entries(FILES).map(([name, own]) => build({ ...asCommonJs, ...own, outfile: join(dist, name) })),
  );
  for (const name of ["nuproof.cjs", "nuproof.js"]) chmodSync(join(dist, name), 0o755);
  escapeToAscii(join(dist, "program.js"));
  const rehearsal = await build({ ...asCommonJs, entryPoints: ["build/rehearse.js"], write: false });
  const input = `__dirname = ${JSON.stringify(dist)};\n${rehearsal.outputFiles[0].text}`;
  // V8 refuses a cache that was made under other flags, and most users set none.
  const env = { ...process.env, NODE_OPTIONS: "" };
  const stdio = ["pipe", "ignore", "inherit"];
  execFileSync(process.execPath, ["--input-type=commonjs"], { cwd: root, env, input, stdio });
  return results.map(({ metafile }) => metafile);
}
