import { build } from "esbuild";
import { join } from "node:path";

/** Bundles what `nuproof doc` copies into a site, and gives esbuild's metafiles. */
export async function bundleSite(root, dist) {
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: [
      { in: "src/site/browser/main.ts", out: "site" },
      { in: "src/site/styles/main.css", out: "site" },
      { in: "katex/dist/katex.css", out: "math" },
      { in: "src/site/playground/main.ts", out: "playground" },
      { in: "src/site/worker.ts", out: "worker" },
    ],
    outdir: join(dist, "site"),
    bundle: true,
    // Fonts go inside the styles, in the one format that every browser reads and picks first.
    loader: { ".woff2": "dataurl", ".woff": "empty", ".ttf": "empty" },
    // A page opened from a file may not load ES modules.
    format: "iife",
    platform: "browser",
    target: "es2023",
    minify: true,
    legalComments: "none",
    metafile: true,
    logLevel: "warning",
  });
  return [metafile];
}
