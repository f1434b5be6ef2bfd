// What the build says about the packages that it bundles: their licences, and a CycloneDX bill of materials.
import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";

const readJson = (...path) => JSON.parse(readFileSync(join(...path), "utf8"));

/** The packages of which some code or data is in an output, each version once and in a fixed order. */
export function bundledPackages(root, metafiles) {
  const files = metafiles
    .flatMap(({ outputs }) => Object.values(outputs))
    .flatMap(({ inputs }) => Object.keys(inputs).filter((file) => inputs[file].bytesInOutput > 0));
  const folders = new Set(files.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));
  const packages = [...folders].map((relative) => {
    const folder = resolve(root, relative);
    const manifest = readJson(folder, "package.json");
    return [`${manifest.name}@${manifest.version}`, { ...manifest, folder }];
  });
  return [...new Map(packages)].sort(([one], [other]) => (one < other ? -1 : 1)).map(([, found]) => found);
}

export function licenceNotices(packages) {
  const notices = packages.map(({ name, version, license, folder }) => {
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version} (${license})\n\n${file ? readFileSync(join(folder, file), "utf8") : ""}`;
  });
  return notices.join("\n\n");
}

function component(type, { name, version, license }) {
  const purl = `pkg:npm/${name.replace("@", "%40")}@${encodeURIComponent(version)}`;
  const [, group, bare] = /^(?:(@[^/]+)\/)?(.*)/.exec(name);
  const licenses = license && [/\s/.test(license) ? { expression: license } : { license: { id: license } }];
  return { type, "bom-ref": purl, group, name: bare, version, licenses, purl };
}

/** It has no time and no serial number, so the same sources give the same bytes. */
export function billOfMaterials(root, packages) {
  const product = component("application", readJson(root, "package.json"));
  const components = packages.map((found) => ({ ...component("library", found), scope: "required" }));
  const bom = {
    bomFormat: "CycloneDX",
    specVersion: "1.5",
    version: 1,
    metadata: { component: product },
    components,
    dependencies: [{ ref: product.purl, dependsOn: components.map(({ purl }) => purl) }],
  };
  return `${JSON.stringify(bom, undefined, 2)}\n`;
}
