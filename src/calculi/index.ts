import type { Calculi } from "../script/calculus.ts";

export const CALCULI: Calculi = {
  lanud: async () => (await import("./lanud/index.ts")).calculus,
  freshml: async () => (await import("./freshml/index.ts")).calculus,
  alphaml: async () => (await import("./alphaml/index.ts")).calculus,
  nabla: async () => (await import("./nabla/index.ts")).calculus,
};
