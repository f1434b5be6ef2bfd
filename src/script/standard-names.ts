// Which module of the library declares a name. The modules are only skimmed, so this costs no checking.
import { splitDeclarations } from "../syntax/declarations.ts";
import { NU_LEXER } from "../syntax/grammar.ts";
import type { Settings } from "./calculus.ts";
import { FileError, type Host } from "./host.ts";
import { UNRESERVED } from "../syntax/unreserved.ts";

function textOf(host: Host, module: string): string {
  try {
    return host.read(host.resolve(module, "")).text;
  } catch (error) {
    if (error instanceof FileError) return "";
    throw error;
  }
}

function declarationsIn(host: Host, module: string): [string, string][] {
  const text = textOf(host, module);
  return splitDeclarations(text, NU_LEXER, UNRESERVED).stretches.map(({ start }) => {
    const keyword = NU_LEXER.tokenAt(text, start);
    return [`${keyword.text} ${NU_LEXER.tokenAt(text, keyword.end).text}`, module];
  });
}

/** Reads nothing until it is first asked. */
export function standardNames(host: Host): Settings["moduleDeclaring"] {
  let modules: Map<string, string> | undefined;
  return (keyword, name) => {
    modules ??= new Map(host.standardModules().flatMap((module) => declarationsIn(host, module)));
    return modules.get(`${keyword} ${name}`);
  };
}
