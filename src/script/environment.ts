// The names in scope in one script.
import type { Source } from "../syntax/source.ts";
import type { Binding, Declaration } from "./declaration.ts";

export interface Entry {
  readonly binding: Binding;
  readonly path: string;
  readonly source: Source;
  readonly declaration: Declaration;
  /** Names from the library give way to the user's, so that the library can grow without breaking a script. */
  readonly standard: boolean;
  /** Another import's entry for the same name, which makes the name ambiguous. */
  readonly rival?: Entry;
}

/** Each suggestion looks at every name. Past this many faulty declarations, this many names must do. */
const FAULTS_WITH_FULL_SUGGESTIONS = 200;

export class Environment {
  /** How many declarations here have had a problem. */
  faults = 0;
  readonly #spaces = new Map<string, Map<string, Entry>>();

  entry(space: string, name: string): Entry | undefined {
    return this.#spaces.get(space)?.get(name);
  }

  /** The entries of one namespace, or of all. */
  entries(space?: string): Entry[] {
    return [...this.#spaces].flatMap(([noun, entries]) =>
      space === undefined || noun === space ? [...entries.values()] : [],
    );
  }

  names(space: string): string[] {
    const most = this.faults > FAULTS_WITH_FULL_SUGGESTIONS ? FAULTS_WITH_FULL_SUGGESTIONS : Infinity;
    const names: string[] = [];
    for (const name of this.#spaces.get(space)?.keys() ?? []) if (names.push(name) === most) break;
    return names;
  }

  add(entry: Entry): void {
    const { space, word } = entry.binding;
    const entries = this.#spaces.get(space) ?? new Map<string, Entry>();
    this.#spaces.set(space, entries.set(word.text, entry));
  }

  /** Takes in every name of an imported script, those that it imported included. */
  merge(imported: Environment, standard: boolean): void {
    for (const found of imported.entries()) {
      const entry = standard && !found.standard ? { ...found, standard } : found;
      const known = this.entry(entry.binding.space, entry.binding.word.text);
      if (known === undefined || (known.standard && !entry.standard)) this.add(entry);
      else if (known.binding !== entry.binding && known.standard === entry.standard)
        this.add({ ...known, rival: entry });
    }
  }
}

export function placeOf({ source, declaration }: Entry): string {
  return `${source.file}:${source.lineAt(declaration.start)}`;
}
