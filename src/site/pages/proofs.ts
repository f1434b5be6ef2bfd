// The data files of a module's proofs. Small proofs share a file, so that a site has few files and each loads quickly.
import { dataScript, type SiteFile } from "../files.ts";
import type { Attributes } from "../html.ts";
import type { Outline } from "../proof/format.ts";

const FILE_SIZE = 200_000;

export class ProofFiles {
  readonly #slug: string;
  readonly #files: string[][] = [];
  #room = 0;
  #written: SiteFile[] | undefined;

  constructor(slug: string) {
    this.#slug = slug;
  }

  /** Gives the attributes by which the page finds the proof again: the number of its file, and its place there. */
  add(data: Outline): Attributes {
    const json = JSON.stringify(data);
    if (json.length > this.#room) {
      this.#files.push([]);
      this.#room = FILE_SIZE;
    }
    this.#room -= json.length;
    const index = (this.#files.at(-1) as string[]).push(json) - 1;
    return { "data-file": this.#files.length - 1, "data-proof": index };
  }

  /** Call it when every proof has been added, since an address depends on all that its file holds. */
  files(): SiteFile[] {
    return (this.#written ??= this.#files.map((proofs, index) =>
      dataScript(`data/${this.#slug}.${index}.js`, proofs),
    ));
  }
}
