// What a site's search is given, and what it answers.
import type { Listing } from "../../library/catalogue.ts";
import type { Status } from "../../script/calculus.ts";

export interface SearchEntry {
  readonly name: string;
  /** The declaration's first word, "module", "axiom", or "section" of the manual. */
  readonly kind: string;
  readonly module: string;
  /** An axiom has none on a site without the manual. */
  readonly href: string | undefined;
  readonly statement: string;
  /** That of the statement. Without one, the nu-calculus. */
  readonly calculus?: string;
  /** Markup. */
  readonly summary: string;
  /** The whole doc comment. */
  readonly doc: string;
  readonly status?: Status | undefined;
  readonly extended?: boolean | undefined;
}

export interface SearchedModule extends Listing {
  /** Its path among the playground's scripts, from which its terms are read. */
  readonly file: string;
}

export interface SearchIndex {
  readonly entries: readonly SearchEntry[];
  /** The modules of the calculi with a logic, as `lib` lists them. */
  readonly modules: readonly SearchedModule[];
}

export interface Result extends SearchEntry {
  /** For a goal: the tactic that uses the lemma there. */
  readonly tactic?: string | undefined;
}

export interface Results {
  /** The best, each with its statement as coloured markup. */
  readonly shown: readonly (Result & { readonly code: string })[];
  readonly total: number;
  /** Why the query cannot be read as a term or a goal, or what it may have meant. */
  readonly remark: string | undefined;
}
