// From the surface tree to a definition.
import { writtenTypeOf, type Definition } from "../derive/definitions.ts";
import { composite, partsOfType, type WrittenType } from "../derive/written-types.ts";
import { NO_RECURSION } from "../syntax/habits.ts";
import { RECURSION } from "../syntax/state-habits.ts";
import type { DefinitionTree } from "../syntax/tree.ts";
import type { Definitions } from "./scope.ts";
import { elaborateTerm } from "./terms.ts";
import { elaborateType } from "./types.ts";

function withResult(type: WrittenType, parameters: number, result: WrittenType): WrittenType {
  const parts = parameters > 0 ? partsOfType(type) : undefined;
  return parts ? composite("arrow", parts[0], withResult(parts[1], parameters - 1, result)) : result;
}

export function elaborateDefinition(tree: DefinitionTree, definitions: Definitions): Definition {
  const name = tree.name.text;
  const explainUnknown = (unknown: string): string[] =>
    unknown === name ? [definitions.hasState === true ? RECURSION : NO_RECURSION] : [];
  const body = elaborateTerm(
    { tree: tree.body, atoms: new Map(), explainUnknown, isClosed: true, takesNames: true },
    definitions,
  );
  const type = writtenTypeOf(body);
  const result = tree.result && elaborateType(tree.result, definitions);
  return { name, body, type: result ? withResult(type, tree.parameters, result) : type };
}
