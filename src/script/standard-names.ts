// Which module of the library declares a name. The modules are only skimmed, so this costs no checking.
import { splitDeclarations } from "../syntax/declarations.ts";
import type { Calculus, Settings } from "./calculus.ts";
import { modulesFor } from "./header.ts";
import { FileError, type Host } from "./host.ts";

function textOf(host: Host, module: string): string {
  try {
    return host.read(host.resolve(module, "")).text;
  } catch (error) {
    if (error instanceof FileError) return "";
    throw error;
  }
}

function declarationsIn(
  host: Host,
  module: string,
  { lexer, declarationWords }: Calculus,
): [string, string][] {
  const text = textOf(host, module);
  return splitDeclarations(text, lexer, declarationWords).stretches.map(({ start }) => {
    const keyword = lexer.tokenAt(text, start);
    return [`${keyword.text} ${lexer.tokenAt(text, keyword.end).text}`, module];
  });
}

/** Reads nothing until it is first asked. */
export function standardNames(host: Host, calculus: Calculus): Settings["moduleDeclaring"] {
  let modules: Map<string, string> | undefined;
  return (keyword, name) => {
    modules ??= new Map(
      modulesFor(calculus.name, host).flatMap((module) => declarationsIn(host, module, calculus)),
    );
    return modules.get(`${keyword} ${name}`);
  };
}
