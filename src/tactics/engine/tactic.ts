// A tactic of the nu-calculus.
import type { Invocation } from "./invocation.ts";
import { defineTactic, type TacticMaker } from "./system.ts";

export type { Tactic } from "./system.ts";

export const tactic: TacticMaker<Invocation> = defineTactic;
