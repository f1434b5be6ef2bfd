/** Bundles what `nuproof doc` copies into a site, and gives esbuild's metafiles. */
export async function bundleSite() {
  return []; // PLACEHOLDER
}
