export const LIMITS = Object.freeze({
  /** Levels of nesting in a term or a type. */
  depth: 10_000,
  /** Nodes in a term or a type, counting a shared part each time it occurs. */
  size: 5_000_000,
  /** Steps in one run of the evaluator. */
  evaluation: 20_000_000,
  /** Names made in one run of the evaluator. */
  names: 500_000,
  /** Units of work on one theorem: visiting a node costs 1, and making one `ALLOCATION`. */
  work: 400_000_000,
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

const PULSE_UNITS = 200_000;

const meter = { remaining: Infinity, untilPulse: PULSE_UNITS };
let listener: (() => void) | undefined;

/** `listen` is called now and then during long work, on no allowance. It may throw, to abandon that work. */
export function onPulse(listen: () => void): void {
  listener = listen;
}

/** Notes work that another count bounds. */
export function pulse(units: number): void {
  if ((meter.untilPulse -= units) >= 0) return;
  const { remaining } = meter;
  [meter.remaining, meter.untilPulse] = [Infinity, PULSE_UNITS];
  try {
    listener?.();
  } finally {
    meter.remaining = remaining;
  }
}

export function spend(units: number): void {
  if ((meter.remaining -= units) < 0) throw new LimitExceeded("work");
  if ((meter.untilPulse -= units) < 0) pulse(0);
}

/** Runs `task` with at most `units` of work, which also count against any allowance around it. */
export function metered<T>(units: number, task: () => T): T {
  const before = meter.remaining;
  const allowance = Math.min(before, units);
  meter.remaining = allowance;
  try {
    return task();
  } finally {
    meter.remaining = allowance === Infinity ? before : before - (allowance - meter.remaining);
  }
}
