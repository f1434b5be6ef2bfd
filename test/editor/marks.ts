import { load } from "../scripts.ts";

/** Checks a script in which `‸` marks a cursor. */
export async function atCursor(marked: string, files: Record<string, string> = {}) {
  const text = marked.replace("‸", "");
  return { text, offset: marked.indexOf("‸"), module: await load(text, { inspect: true }, files) };
}
