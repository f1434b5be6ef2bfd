export const EXIT = {
  success: 0,
  /** Something failed to check, or the sides are inequivalent. */
  failure: 1,
  /** A wrong call, a path that cannot be read, or a malformed argument. */
  usage: 2,
  unknown: 3,
  /** A fault of the tool, which must never be taken for a verdict. */
  fault: 70,
  /** What a shell reports for a process that a closed pipe has ended. */
  closedPipe: 141,
} as const;
