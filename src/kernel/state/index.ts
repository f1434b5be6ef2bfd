// All that the rest of the program may use of the logic for state.
export * from "./arithmetic.ts";
export { factsAgainst } from "./cases.ts";
export { Instance, isAvailable, onBothSides, sharing } from "./clauses.ts";
export { equationsBetween } from "./comparing.ts";
export { isStatement, machineOver, programOf, statement } from "./contextual.ts";
export * from "./focus.ts";
export { caseAt, formulaAt, transition } from "./islands.ts";
export { checkState, premisesOf, STATE_RULES } from "./logic.ts";
export * from "./machine.ts";
export type * from "./moves.ts";
export { operandsOf, Shapes } from "./polynomials.ts";
export { machineFor } from "./running.ts";
export * from "./sequents.ts";
export { all, any, binary, bodyWith, expressionOf, implies, isArithmetic, isComparison } from "./terms.ts";
export { isExpression, isOperation, isScalar, lengthOf, not, operation, operatorOf } from "./terms.ts";
export { Substitution, valueOf, type Arithmetic, type Comparison, type Operation } from "./terms.ts";
export { isKnown } from "./values.ts";
