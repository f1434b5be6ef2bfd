// What modules are called on the site, and the file names of their pages.
import { SCRIPT_EXTENSION, STANDARD_PREFIX } from "../../script/host.ts";
import { digest } from "../digest.ts";

const LONGEST_SLUG = 80;
const PLAIN = /^[a-z0-9][a-z0-9_-]*(?:\/[a-z0-9_-]+)*$/;
const DEVICE_ON_WINDOWS = /^(?:con|prn|aux|nul|com\d|lpt\d)(?:\/|$)/;

/** Paths with `/`, from the deepest folder that holds them all, so that a site does not show where it was made. */
export function fromCommonFolder(paths: readonly string[]): string[] {
  const split = paths.map((path) => path.split(path.startsWith("/") ? "/" : /[\\/]/));
  const [first = []] = split;
  let shared = 0;
  while (
    split.length > 0 &&
    split.every((parts) => shared < parts.length - 1 && parts[shared] === first[shared])
  )
    shared++;
  return split.map((parts) => parts.slice(shared).join("/"));
}

/** The name of a user's script. It never passes for one of the library's. */
export function scriptName(path: string): string {
  const name = path.endsWith(SCRIPT_EXTENSION) ? path.slice(0, -SCRIPT_EXTENSION.length) : path;
  if (name === "" || name.endsWith("/")) return path;
  return name.startsWith(STANDARD_PREFIX) ? `./${name}` : name;
}

/** A file name that is safe in any address and file system, also one that ignores case. */
export function slugOf(name: string): string {
  if (PLAIN.test(name) && !DEVICE_ON_WINDOWS.test(name) && name.length <= LONGEST_SLUG)
    return name.replaceAll("/", ".");
  const words = name
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .match(/[a-z0-9]+/g) ?? ["module"];
  return `${words.join("-").slice(0, LONGEST_SLUG)}-${digest(name)}`;
}

/** The anchor that GitHub gives a heading, so that one link serves both. */
export function headingAnchor(title: string): string {
  return title
    .toLowerCase()
    .replace(/[^\p{L}\d _-]/gu, "")
    .replaceAll(" ", "-");
}

/** Gives back each word it is given, numbered if that is reserved or it has given it already. */
export function distinctWords(reserved: readonly string[] = []): (word: string) => string {
  const taken = new Map(reserved.map((word) => [word, 1]));
  return (word) => {
    let [candidate, number] = [word, taken.get(word) ?? 1];
    while (taken.has(candidate)) candidate = `${word}-${++number}`;
    taken.set(candidate, 1).set(word, number);
    return candidate;
  };
}
