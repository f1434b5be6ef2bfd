// The part of an address after `#` that carries a script. A browser never sends it to a server.
import LZString from "lz-string";
import { digest } from "../digest.ts";
import type { Draft, Script } from "./protocol.ts";
import { NEW_FILE } from "./starters.ts";

export function fragmentOf({ file, text }: Draft): string {
  // Compressed text may end in `-`, which chat programs cut off a link.
  const script = LZString.compressToEncodedURIComponent(text).replaceAll("+", "_");
  const fields = { ...(file !== NEW_FILE && { file }), script, sum: digest(text) };
  return `#${new URLSearchParams(fields).toString()}`;
}

/** `#file=…` alone names one of the site's scripts. Gives `undefined` if the fragment is about something else. */
export function readFragment(fragment: string, scripts: readonly Script[]): Draft | "damaged" | undefined {
  const fields = new URLSearchParams(fragment.slice(1));
  const [file, script] = [fields.get("file"), fields.get("script")];
  if (script === null)
    return file === null ? undefined : (scripts.find((known) => known.file === file) ?? "damaged");
  try {
    const text = LZString.decompressFromEncodedURIComponent(script.replaceAll("_", "+")) as string | null;
    return text !== null && digest(text) === fields.get("sum") ? { file: file ?? NEW_FILE, text } : "damaged";
  } catch {
    return "damaged";
  }
}
