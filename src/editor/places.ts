// Finding one's way in a checked script: its tokens, the names in scope at a place, and where a name comes from.
import { STANDARD_PREFIX } from "../script/host.ts";
import { Environment } from "../script/environment.ts";
import { withImports, type Binding, type Declaration, type Module } from "../script/module.ts";
import { asLemma, type Inspection } from "../script/lemma.ts";
import { tokensOf, type Lexer, type Token } from "../syntax/lexer.ts";
import type { Range } from "../syntax/problem.ts";

export { tokensOf };

/** A cursor just past a range still touches it. */
export function touches({ start, end }: Range, offset: number): boolean {
  return start <= offset && offset <= end;
}

/** The index of the token under a cursor, or of the word that ends there; otherwise -1. */
export function tokenIndexAt(tokens: readonly Token[], offset: number): number {
  const word = tokens.findIndex((token) => token.kind === "identifier" && touches(token, offset));
  return word >= 0 ? word : tokens.findIndex(({ start, end }) => start <= offset && offset < end);
}

export function textOf({ source }: Module, { start, end }: Range): string {
  return source.text.slice(start, end);
}

/** The line ending that a text uses. */
export function lineEndingOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? "\n";
}

export function inspectionOf({ outcome: { claim } }: Declaration): Inspection | undefined {
  return asLemma(claim)?.inspection;
}

/** The names that a declaration starting at `offset` may use. */
export function environmentAt({ path, source, imports, declarations }: Module, offset: number): Environment {
  const environment = new Environment();
  for (const { at, specifier, module } of imports) {
    if (module !== undefined && at.start < offset)
      environment.merge(module.environment, specifier.startsWith(STANDARD_PREFIX));
  }
  for (const declaration of declarations) {
    if (declaration.start >= offset) break;
    for (const binding of declaration.outcome.bindings) {
      if (environment.entry(binding.space, binding.word.text)?.standard !== false)
        environment.add({ binding, path, source, declaration, standard: false });
    }
  }
  return environment;
}

export interface Origin {
  readonly module: Module;
  readonly declaration: Declaration;
}

/** Where each name of a module, and of all that it imports, is declared. */
export function originsIn(root: Module): Map<Binding, Origin> {
  const origins = new Map<Binding, Origin>();
  for (const module of withImports([root])) {
    for (const declaration of module.declarations)
      for (const binding of declaration.outcome.bindings) origins.set(binding, { module, declaration });
  }
  return origins;
}

/** At most `length` units of a text, and a mark if there was more. */
export function shortened(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length).replace(/[\uD800-\uDBFF]$/, "")} …`;
}

/** A declaration as it is written, up to its proof. */
export function headerOf(text: string, lexer: Lexer): string {
  let end = 0;
  for (let token = lexer.tokenAt(text, 0); !["end", "by", "proof"].includes(token.kind);) {
    end = token.end;
    token = lexer.tokenAt(text, end);
  }
  return text.slice(0, end);
}

/** What follows the name in a declaration, on one short line. */
export function gistOf(text: string, name: Range, lexer: Lexer): string {
  const header = headerOf(text.slice(name.end, name.end + 400), lexer);
  return shortened(
    header
      .replace(/^\s*[:=]/, "")
      .replace(/\s+/g, " ")
      .trim(),
    160,
  );
}
