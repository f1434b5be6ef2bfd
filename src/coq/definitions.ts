// What a script's definitions and abbreviations become in Coq.
import { definitionOf } from "../derive/definitions.ts";
import { meaningOf } from "../derive/written-types.ts";
import { definedBy, type Defined } from "../script/bundle.ts";
import { TypeLoad } from "../script/type-load.ts";
import { COQ_LIMITS } from "./limits.ts";
import { coqDefinition, type Dialect } from "./statement.ts";
import type { Translation } from "./theorems.ts";

function fits(defined: Defined, load: TypeLoad): boolean {
  if (defined.kind === "abbreviation") return meaningOf(defined.body).size <= COQ_LIMITS.statement;
  return defined.size <= COQ_LIMITS.statement && load.ofTerm(defined) <= COQ_LIMITS.statement;
}

export function definitionsIn(dialect: Dialect): Translation["definitionOf"] {
  const load = new TypeLoad();
  return (declaration, used, isOwn) => {
    const [defined, label] = [definedBy(declaration), declaration.outcome.name?.text ?? ""];
    if (defined === undefined) return undefined;
    // After `def a = b`, the term is still known as `b`.
    const known = definitionOf(defined);
    const isAlias = defined.kind !== "abbreviation" && (known?.name !== label || known.body !== defined);
    const defines = isAlias ? declaration : defined;
    if (!used.has(defines) && !(isOwn && fits(defined, load))) return undefined;
    const { mentions, write } = coqDefinition(dialect, defined, isAlias);
    return { label, defines, mentions, text: (name, nameOf) => `Definition ${name}${write(nameOf).text}.` };
  };
}
