import { findProject } from "../node/find.ts";
import { readText } from "../node/read.ts";
import { FileError } from "../script/host.ts";

/** The scripts in some folders that import something and contain one of the words, and so may refer to a name. */
export function scriptsMentioning(words: readonly string[], folders: readonly string[]): string[] {
  return findProject(folders, true).scripts.flatMap(({ path }) => {
    try {
      const { text } = readText(path);
      return text.includes("import") && words.some((word) => text.normalize().includes(word)) ? [path] : [];
    } catch (error) {
      if (error instanceof FileError) return [];
      throw error;
    }
  });
}
