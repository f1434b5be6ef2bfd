import type { Calculi } from "../script/calculus.ts";

export const CALCULI: Calculi = {
  state: async () => (await import("../script/state/index.ts")).calculus,
  lanud: async () => (await import("./lanud/index.ts")).calculus,
  freshml: async () => (await import("./freshml/index.ts")).calculus,
  alphaml: async () => (await import("./alphaml/index.ts")).calculus,
  nabla: async () => (await import("./nabla/index.ts")).calculus,
};
