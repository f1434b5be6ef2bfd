/** The kernel's refusal of a term, a span or a step. `condition` names what did not hold. */
export class Rejection extends Error {
  readonly condition: string;

  constructor(condition: string) {
    super(condition);
    this.condition = condition;
  }
}

/** Every side condition in the kernel is one call of this function. */
export function ensure(holds: boolean, condition: string): asserts holds {
  if (!holds) throw new Rejection(condition);
}
