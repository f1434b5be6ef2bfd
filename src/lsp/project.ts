// Which scripts depend on which, from their texts alone, so that none need be checked to find out.
import type { BufferHost } from "../node/buffers.ts";
import { findProject } from "../node/find.ts";
import { diskHost } from "../node/host.ts";
import { FileError } from "../script/host.ts";
import { NU_LEXER } from "../syntax/grammar.ts";

/** It reads each file once, and so is good only until one changes. */
export class ImportGraph {
  readonly #host: BufferHost;
  readonly #imports = new Map<string, readonly string[]>();

  constructor(host: BufferHost) {
    this.#host = host;
  }

  /** A script, and all that it imports. An import in a comment counts too. */
  reachedFrom(path: string): Set<string> {
    const reached = new Set([path]);
    for (const each of reached) for (const imported of this.#importsOf(each)) reached.add(imported);
    return reached;
  }

  /** The open documents that reach `origin`, and the scripts in some folders that do and contain one of the words. */
  importersOf(origin: string, words: readonly string[], folders: readonly string[]): string[] {
    const mentioning = findProject(folders, true).scripts.flatMap(({ path }) => {
      const text = this.#textOf(path).normalize();
      return words.some((word) => text.includes(word)) ? [path] : [];
    });
    const paths = new Set([...this.#host.buffers.keys(), ...mentioning]);
    return [...paths].filter((path) => this.reachedFrom(path).has(origin));
  }

  #importsOf(path: string): readonly string[] {
    const known = this.#imports.get(path);
    if (known !== undefined) return known;
    const text = this.#textOf(path);
    const imports = [...text.matchAll(/\bimport\b/g)].flatMap(({ index, 0: word }) => {
      const { kind, text: quoted } = NU_LEXER.tokenAt(text, index + word.length);
      return kind === "string"
        ? [diskHost.resolve(quoted.slice(1, -1), this.#host.standIns.get(path) ?? path)]
        : [];
    });
    this.#imports.set(path, imports);
    return imports;
  }

  #textOf(path: string): string {
    try {
      return this.#host.buffers.get(path) ?? diskHost.read(path).text;
    } catch (error) {
      if (error instanceof FileError) return "";
      throw error;
    }
  }
}
