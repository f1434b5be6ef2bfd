// Bundles the command: the executable, the start of each worker thread, and the program that both load.
import { build } from "esbuild";
import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** Gives esbuild's metafiles. */
export async function bundleProgram(options, root, dist) {
  const asCommonJs = { ...options, format: "cjs", supported: { "dynamic-import": false } };
  const define = { "import.meta.dirname": "__dirname" };
  const executable = (name, preamble) =>
    build({
      ...asCommonJs,
      entryPoints: ["src/cli/main.ts"],
      outfile: join(dist, name),
      define,
      banner: { js: `#!/usr/bin/env node\n${preamble}` },
    });
  const results = await Promise.all([
    executable("nuproof.cjs", ""),
    // The same as an ES module, for those who call it by this name. Node takes a little longer to start one.
    executable("nuproof.js", "const __dirname = import.meta.dirname, require = process.getBuiltinModule;"),
    build({ ...asCommonJs, entryPoints: ["src/cli/worker.ts"], outfile: join(dist, "worker.cjs"), define }),
    build({
      ...asCommonJs,
      entryPoints: ["src/cli/entries.ts"],
      outfile: join(dist, "program.js"),
      // yargs seeks its translations three levels above this.
      define: { ...define, "import.meta.url": "__yargsUrl" },
      alias: Object.fromEntries(
        ["string-width", "assert", "node:module"].map((name) => [name, "./src/cli/yargs-imports.ts"]),
      ),
      minify: true,
      // A raw template could not be written in ASCII.
      supported: { ...asCommonJs.supported, "template-literal": false },
      legalComments: "none",
      banner: {
        js: `(function (module, require, __dirname) { "use strict";
          const __yargsUrl = require("node:url").pathToFileURL(__dirname + "/lib/shims/yargs.js").href;`,
      },
      footer: { js: "})" },
    }),
  ]);
  // esbuild leaves regular expressions as they are written.
  const program = join(dist, "program.js");
  const escape = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  writeFileSync(program, readFileSync(program, "utf8").replace(/[\u0080-\uFFFF]/g, escape));
  for (const name of ["nuproof.cjs", "nuproof.js"]) chmodSync(join(dist, name), 0o755);
  // V8 refuses a cache that was made under other flags, and most users set none.
  const env = { ...process.env, NODE_OPTIONS: "" };
  const { outputFiles } = await build({
    ...asCommonJs,
    entryPoints: ["build/rehearse.js"],
    define,
    write: false,
  });
  const input = `__dirname = ${JSON.stringify(dist)};\n${outputFiles[0].text}`;
  execFileSync(process.execPath, ["--input-type=commonjs"], { cwd: root, env, input, stdio: "pipe" });
  return results.map(({ metafile }) => metafile);
}
