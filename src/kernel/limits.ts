export const LIMITS = Object.freeze({
  /** Levels of nesting in a term or a type. */
  depth: 10_000,
  /** Nodes in a term or a type, counting a shared part each time it occurs. */
  size: 5_000_000,
  /** Steps in one run of the evaluator. */
  evaluation: 20_000_000,
  /** Names made in one run of the evaluator. */
  names: 500_000,
  /** Binary digits in an integer. */
  bits: 65_536,
  /** Units of work on one theorem: visiting a node costs 1, and making one `ALLOCATION`. What it pays for fits in a heap of 1 GB. */
  work: 120_000_000,
});

export const ALLOCATION = 16;

export type Limit = keyof typeof LIMITS;

/** Says nothing about whether a statement holds. */
export class LimitExceeded extends Error {
  readonly limit: Limit;

  constructor(limit: Limit) {
    super(`limit exceeded: ${limit}`);
    this.limit = limit;
  }
}

export function stayWithin(limit: Limit, amount: number): void {
  if (amount > LIMITS[limit]) throw new LimitExceeded(limit);
}

/** An integer that is not too long. A long one costs work in proportion. */
export function withinBits(value: bigint): bigint {
  if (BigInt.asIntN(64, value) === value) return value;
  const bits = 4 * value.toString(16).length;
  stayWithin("bits", bits);
  spend(bits / 16);
  return value;
}

const PULSE_UNITS = 200_000;

/** What remains is the sum of these. It is split so that `spend` needs one test for both the limit and the pulse. */
const meter = { untilPulse: PULSE_UNITS, reserve: Infinity };
let listener: (() => void) | undefined;

function remaining(): number {
  return meter.untilPulse + meter.reserve;
}

function allow(units: number, untilPulse: number = meter.untilPulse): void {
  meter.untilPulse = Math.min(Math.max(0, untilPulse), units);
  meter.reserve = units - meter.untilPulse;
}

/** `listen` is called now and then during long work, on no allowance. It may throw, to abandon that work. */
export function onPulse(listen: () => void): void {
  listener = listen;
}

function beat(): void {
  const units = remaining();
  if (units < 0) throw new LimitExceeded("work");
  allow(Infinity, PULSE_UNITS);
  try {
    listener?.();
  } finally {
    allow(units, PULSE_UNITS);
  }
}

export function spend(units: number): void {
  if ((meter.untilPulse -= units) < 0) beat();
}

/** Brings the next pulse nearer, for work that another count bounds. */
export function pulse(units: number): void {
  meter.reserve += units;
  spend(units);
}

/** Runs `task` with at most `units` of work, which also count against any allowance around it. */
export function metered<T>(units: number, task: () => T): T {
  const before = remaining();
  const allowance = Math.min(before, units);
  allow(allowance);
  try {
    return task();
  } finally {
    allow(allowance === Infinity ? before : before - (allowance - remaining()));
  }
}
