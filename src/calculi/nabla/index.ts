import type { Calculus } from "../../script/calculus.ts";

export const calculus = undefined as unknown as Calculus; // PLACEHOLDER
