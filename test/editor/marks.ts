import { CALCULI } from "../../src/calculi/index.ts";
import { opportunitiesAt } from "../../src/editor/actions.ts";
import type { CheckerWith, Edit } from "../../src/editor/edits.ts";
import { renameAt } from "../../src/editor/rename.ts";
import { memoryHost } from "../../src/script/host.ts";
import { Workspace } from "../../src/script/workspace.ts";
import { load, standardFiles } from "../scripts.ts";

type Files = Record<string, string>;

/** Checks a script in which `‸` marks a cursor. */
export async function atCursor(marked: string, files: Files = {}) {
  const text = marked.replace("‸", "");
  return { text, offset: marked.indexOf("‸"), module: await load(text, { inspect: true }, files) };
}

function checkerOver(files: Files): CheckerWith {
  return (texts) => {
    const host = memoryHost(new Map([...standardFiles(), ...Object.entries(files), ...texts]));
    const workspace = new Workspace(host, { calculi: CALCULI, inspect: true });
    return (path) => workspace.load(path);
  };
}

function edited(text: string, edits: readonly Edit[]) {
  return edits.reduceRight(
    (sofar, { at, text }) => sofar.slice(0, at.start) + text + sofar.slice(at.end),
    text,
  );
}

/** The script after the first action at the cursor. */
export async function afterAction(marked: string) {
  const { module, offset, text } = await atCursor(marked);
  for (const { attempt } of opportunitiesAt(module, { start: offset, end: offset })) {
    const action = await attempt({}, checkerOver({}));
    if (action !== undefined) return edited(text, action.edits);
  }
  return undefined;
}

/** The script, which is main.nup, after a rename at the cursor. Throws `RenameRefusal`. */
export async function afterRename(marked: string, name: string, others: Files = {}) {
  const text = marked.replace("‸", "");
  const checkerWith = checkerOver({ ...others, "main.nup": text });
  const check = checkerWith(new Map());
  const modules = [];
  for (const path of ["main.nup", ...Object.keys(others)]) modules.push(await check(path));
  const places = await renameAt(modules[0], marked.indexOf("‸"), name, {
    modules,
    checkerWith,
    isInLibrary: () => false,
  });
  return edited(
    text,
    places.filter(({ module }) => module.path === "main.nup").map(({ at }) => ({ at, text: name })),
  );
}
