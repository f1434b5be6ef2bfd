// A tactic of the nu-calculus.
import type { Invocation } from "./invocation.ts";
import { defineTactic, type TacticMaker } from "../engine/system.ts";

export type { Tactic } from "../engine/system.ts";

export const tactic: TacticMaker<Invocation> = defineTactic;
