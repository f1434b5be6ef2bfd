// The files of a site. Each says in its first line that it is one, so that a later run knows what it may replace.
import { digest } from "./digest.ts";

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

/** Browsers and servers keep files by their addresses, so what a page loads gets a new address when it changes. */
function withDigest(path: string, text: string): string {
  return path.replace(/\.\w+$/, `.${digest(text)}$&`);
}

/** A script or a style sheet. */
export function assetFile(path: string, text: string): SiteFile {
  return siteFile(withDigest(path, text), text);
}

export interface Delivery {
  /** Where it was written, by which a page knows that it got what it asked for. */
  readonly path: string;
  readonly data: unknown;
}

/** A page opened from a file may not fetch data, but it may run a script, which hands the data to its own element. */
export function dataScript(name: string, data: unknown): SiteFile {
  const json = JSON.stringify(data);
  const path = withDigest(name, json);
  const detail = `{ path: ${JSON.stringify(path)}, data: ${json} }`;
  return siteFile(
    path,
    `document.currentScript.dispatchEvent(new CustomEvent("data", { detail: ${detail} }));\n`,
  );
}

/** The addresses of the data that any page may load. A page has them as attributes of its root. */
export type SharedData = Readonly<Record<"worker" | "scripts" | "search", string>>;
