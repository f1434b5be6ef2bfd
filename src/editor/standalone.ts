// A module's declarations as a script for another place, with just the imports that they need.
import { diagnosticsOf, isFault } from "../report/report.ts";
import { withImports, type Declaration, type Module } from "../script/module.ts";
import { DEFAULT_CALCULUS } from "../script/header.ts";
import { docComment } from "../syntax/declarations.ts";
import { originsIn } from "./places.ts";

/** `check` refuses a script if anything that it imports is faulty. */
function isImportable(module: Module): boolean {
  return withImports([module]).every((each) => !diagnosticsOf(each).some(isFault));
}

function withDoc({ source: { text } }: Module, declaration: Declaration): string {
  return text
    .slice((docComment(text, declaration) ?? declaration).start, declaration.end)
    .replace(/\r\n?/g, "\n");
}

/** What is needed of a faulty import is copied. `specifierOf` says how the new script imports a file. */
export function standaloneScript(root: Module, specifierOf: (path: string) => string): string {
  const origins = originsIn(root);
  const modules = withImports([root]);
  const importable = new Set(modules.filter((module) => module !== root && isImportable(module)));
  const imported = new Set<Module>();
  const copied = new Set(root.declarations);
  for (const { outcome } of copied) {
    for (const { binding } of outcome.uses) {
      const origin = binding && origins.get(binding);
      if (origin === undefined) continue;
      if (importable.has(origin.module)) imported.add(origin.module);
      else copied.add(origin.declaration);
    }
  }
  const extensions = new Set([...copied].flatMap(({ outcome }) => outcome.extensions));
  const heading = [
    ...(root.calculus.name === DEFAULT_CALCULUS ? [] : [`calculus ${root.calculus.name}`]),
    ...modules.filter((module) => imported.has(module)).map(({ path }) => `import "${specifierOf(path)}"`),
    ...[...extensions].map((extension) => `extension ${extension}`),
  ];
  const declarations = modules.flatMap((module) =>
    module.declarations.filter((each) => copied.has(each)).map((each) => withDoc(module, each)),
  );
  return `${[...(heading.length > 0 ? [heading.join("\n")] : []), ...declarations].join("\n\n")}\n`;
}
