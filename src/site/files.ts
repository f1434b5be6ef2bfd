// The files of a site. Each says in its first line that it is one, so that a later run knows what it may replace.
export interface SiteFile {
  /** From the top of the site, with `/`. */
  readonly path: string;
  readonly text: string;
}

const MARK = "Written by nuproof doc, and replaced when that runs again.";

/** Enough of a file's start to tell whether it is marked. */
export const MARK_LENGTH = MARK.length + 8;

export function isMarked(start: string): boolean {
  return start.slice(0, MARK_LENGTH).includes(MARK);
}

export function siteFile(path: string, text: string): SiteFile {
  const mark = path.endsWith(".html") ? `<!-- ${MARK} -->` : path.endsWith(".txt") ? MARK : `/* ${MARK} */`;
  return { path, text: `${mark}\n${text}` };
}

/** A page opened from a file may not fetch data, but it may run a script, which hands the data to its own element. */
export function dataScript(path: string, data: unknown): SiteFile {
  const detail = JSON.stringify(data);
  return siteFile(
    path,
    `document.currentScript.dispatchEvent(new CustomEvent("data", { detail: ${detail} }));\n`,
  );
}
