// Writes the declarations of the public API. They mention nothing else, so a user needs no other package's types.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";

const root = join(import.meta.dirname, "..");
for (const name of ["index", "results"]) {
  const source = readFileSync(join(root, "src", `${name}.ts`), "utf8");
  const { outputText } = ts.transpileDeclaration(source, { fileName: `${name}.ts` });
  writeFileSync(join(root, "dist", `${name}.d.ts`), outputText.replaceAll('.ts"', '.js"'));
}
