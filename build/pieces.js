// Links the ES modules that esbuild has split a bundle into, as lines of dist/program.js. See src/cli/program.ts.
// V8 takes a code cache only for a script, so each module becomes a function that returns its exports.
import { isBuiltin } from "node:module";
import { basename } from "node:path";

const IMPORT = /\bimport ?(?:([\w$]+),? ?)?(?:\{([^{}"]*)\}|\*as ([\w$]+) )?(?:from)?"([\w:./-]+)";/g;
const LATER_IMPORT = /\bimport\("(\.\/[\w.-]+)"\)/g;
const FIRST_CALL = /\b__now\(import\("(\.\/[\w.-]+)"\)\)/g;
const EXPORT = /\bexport\{([^{}"]*)\};\n$/;

/** The pairs of a list such as `a as b,c`. */
const renamings = (list) =>
  list
    .split(",")
    .filter((item) => item !== "")
    .map((item) => item.split(" as "))
    .map(([from, to = from]) => [from, to]);

/** An import is read once, so no piece may assign to a variable that it has exported. A test sees to that. */
function link(code, indexOf, preamble) {
  const imports = [];
  let exports = "";
  const body = code
    .replace(IMPORT, (statement, byDefault, names = "", whole, specifier) => {
      const index = indexOf(specifier);
      // The text of a message, such as `import "std/bool";`.
      if (index === undefined && !isBuiltin(specifier)) return statement;
      const module = index === undefined ? `require("${specifier}")` : `__load(${index})`;
      const pattern = renamings(names).map(([from, to]) => `${from}:${to}`);
      imports.push(`var{${pattern.join()}}=${module};`);
      for (const name of [byDefault, whole]) if (name !== undefined) imports.push(`var ${name}=${module};`);
      return "";
    })
    .replace(FIRST_CALL, (_, specifier) => `__load(${indexOf(specifier)})`)
    .replace(LATER_IMPORT, (_, specifier) => `Promise.resolve(${indexOf(specifier)}).then(__load)`)
    .replace(EXPORT, (_, names) => {
      exports = renamings(names).map(([from, to]) => `${to}:${from}`);
      return "";
    })
    .trimEnd();
  const line = `(function(__load,require,__dirname){"use strict";${preamble}${imports.join("")}${body};return{${exports}}})`;
  if (line.includes("\n")) throw new Error("a piece of the program is not on one line");
  // esbuild leaves regular expressions as they are written.
  return line.replace(/[\u0080-\uFFFF]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** Takes esbuild's output files, each with any `preamble`, in the order that the pieces are to have. */
export function linkPieces(files) {
  const indexes = new Map(files.map(({ path }, index) => [`./${basename(path)}`, index]));
  const indexOf = (specifier) => indexes.get(specifier);
  return files.map(({ text, preamble = "" }) => `${link(text, indexOf, preamble)}\n`).join("");
}
