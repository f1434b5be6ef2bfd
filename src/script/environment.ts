// The names in scope in one script.
import type { Source } from "../syntax/source.ts";
import type { Binding, Declaration } from "./declaration.ts";
import { NameTable } from "./name-table.ts";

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

/** The entry for a name that is known already, and comes again from an import. */
function prevailing(known: Entry, imported: Entry): Entry {
  if (known.standard !== imported.standard) return known.standard ? imported : known;
  return known.binding === imported.binding ? known : { ...known, rival: imported };
}

export class Environment {
  /** How many declarations here have had a problem. */
  faults = 0;
  readonly #spaces = new Map<string, NameTable<Entry>>();
  /** The same names as the library's, kept so that all who import them share one copy. */
  #standard: Environment | undefined;

  entry(space: string, name: string): Entry | undefined {
    return this.#spaces.get(space)?.get(name);
  }

  /** The entries of one namespace, or of all. */
  entries(space?: string): Entry[] {
    return [...this.#spaces].flatMap(([noun, entries]) =>
      space === undefined || noun === space ? entries.names().flatMap((name) => entries.get(name) ?? []) : [],
    );
  }

  names(space: string): string[] {
    const most = this.faults > FAULTS_WITH_FULL_SUGGESTIONS ? FAULTS_WITH_FULL_SUGGESTIONS : Infinity;
    return this.#spaces.get(space)?.names(most) ?? [];
  }

  add(entry: Entry): void {
    const { space, word } = entry.binding;
    this.#toChange(space).set(word.text, entry);
  }

  /** Takes in every name of an imported script, those that it imported included. */
  merge(imported: Environment, standard: boolean): void {
    for (const [space, entries] of (standard ? imported.#asStandard() : imported).#spaces)
      this.#toChange(space).merge(entries, prevailing);
  }

  #toChange(space: string): NameTable<Entry> {
    this.#standard = undefined;
    const entries = this.#spaces.get(space) ?? new NameTable();
    this.#spaces.set(space, entries);
    return entries;
  }

  #asStandard(): Environment {
    if (this.#standard !== undefined) return this.#standard;
    const copy = new Environment();
    for (const entry of this.entries()) copy.add(entry.standard ? entry : { ...entry, standard: true });
    return (this.#standard = copy);
  }
}

export function placeOf({ source, declaration }: Entry): string {
  return `${source.file}:${source.lineAt(declaration.start)}`;
}
