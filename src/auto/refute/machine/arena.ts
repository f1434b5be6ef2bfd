// The two sides of a claim, loaded once for all the searches.
import { abstracted, NAME, type Equation, type Name } from "../../../kernel/index.ts";
import type { Budget } from "../../budget.ts";
import { Machine } from "./machine.ts";
import { extend, receive, type Both, type Scope } from "../plays/scope.ts";
import { newSlot, type Difference, type Slot } from "../plays/strategy.ts";

/** A way to look for a difference, a little at a time. */
export interface Explorer {
  readonly isFinished: boolean;
  /** Tries one more context. May throw `RunTooLong`, after which it can go on. */
  next(): Difference | undefined;
}

export class Arena {
  readonly claim: Equation;
  readonly machine: Machine;
  /** The context's argument. */
  readonly subject: Slot;
  readonly publicNames = new Map<Slot, Name>();
  /** What the context starts with. */
  readonly scopes: Both<Scope>;

  /** The claim has no type variable. */
  constructor(claim: Equation, budget: Budget) {
    this.claim = claim;
    const machine = (this.machine = new Machine(budget));
    const [left, right] = [abstracted(claim, claim.left), abstracted(claim, claim.right)];
    const free = left.names.union(right.names).toArray();
    const names = new Map(free.map((name) => [name, machine.newName()]));
    let scope: Scope | undefined;
    for (const [name, value] of names) {
      scope = extend(scope, { type: NAME }, value);
      this.publicNames.set(scope.slot, name);
    }
    const subject = (this.subject = newSlot(left.type));
    this.scopes = [
      receive(scope, subject, machine.load(left, names)),
      receive(scope, subject, machine.load(right, names)),
    ];
  }
}
