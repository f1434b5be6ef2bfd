// Bundles `check` as one function, with V8's compiled form of it. Compiling is most of the time of a small check.
import { build } from "esbuild";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

/** V8 compiles a function when it first runs, so the cache holds what this script needs. */
const WARM_UP = `def never = λx:ν. false
theorem one : {a} ⊢ (λx:ν. x) a ≡ a by beta
theorem two : νn. λx:ν. x = n ≈ never by auto`;

export async function precompileCheck(root, dist) {
  const filename = join(dist, "precompiled.js");
  await build({
    absWorkingDir: root,
    entryPoints: ["src/cli/check.ts"],
    outfile: filename,
    bundle: true,
    format: "cjs",
    platform: "node",
    target: "node20.19",
    charset: "ascii",
    minifyWhitespace: true,
    logLevel: "warning",
    external: ["./watch.ts"],
    supported: { "dynamic-import": false },
    define: { "import.meta.dirname": "__dirname" },
    banner: { js: '(function (module, require, __dirname) { "use strict";' },
    footer: { js: "return module.exports; })" },
  });
  const script = new Script(readFileSync(filename, "utf8"), { filename });
  const sample = join(dist, "warm-up.nup");
  writeFileSync(sample, WARM_UP);
  await script
    .runInThisContext()({}, process.getBuiltinModule, dist)
    .reportFor({ paths: [sample] });
  rmSync(sample);
  writeFileSync(join(dist, "precompiled.cache"), script.createCachedData());
}
