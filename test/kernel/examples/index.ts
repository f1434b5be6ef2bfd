import type { Step } from "../../../src/kernel/index.ts";
import { ACCEPTED, type Example } from "../example.ts";
import { STATE } from "../state/index.ts";
import { ANSWERS } from "./answers.ts";
import { EQUATIONAL } from "./equational.ts";
import { EQUIVARIANCE } from "./equivariance.ts";
import { FORGERIES } from "./forgeries.ts";
import { LARGE_STEPS } from "./large-steps.ts";
import { HYPOTHESES } from "./hypotheses.ts";
import { LEMMAS } from "./lemmas.ts";
import { PREDICATED } from "./predicated.ts";
import { PRODUCTS } from "./products.ts";
import { RELATIONAL } from "./relational.ts";

export const EXAMPLES: readonly Example[] = [
  ...FORGERIES,
  ...EQUATIONAL,
  ...RELATIONAL,
  ...LEMMAS,
  ...LARGE_STEPS,
  ...PREDICATED,
  ...ANSWERS,
  ...EQUIVARIANCE,
  ...PRODUCTS,
  ...HYPOTHESES,
  ...STATE,
];

export const VALID_DERIVATIONS: readonly Step[] = EXAMPLES.flatMap(({ expected, step }) =>
  expected === ACCEPTED && step !== undefined ? [step] : [],
);
