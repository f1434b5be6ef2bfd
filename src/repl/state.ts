// All that the user has built, as plain text. It lives outside the thread that does the work, so nothing that
// happens there can harm it, and undoing is going back to an earlier value.

export interface OpenProof {
  /** `theorem name : statement` */
  readonly header: string;
  readonly steps: readonly string[];
}

export interface Session {
  readonly calculus: string;
  /** `import` and `extension` lines. */
  readonly directives: readonly string[];
  readonly declarations: readonly string[];
  readonly proof?: OpenProof | undefined;
}

/** One session for each calculus that has been used. The first is the current one. */
export type State = readonly [Session, ...Session[]];

export function emptySession(calculus: string): Session {
  return { calculus, directives: [], declarations: [] };
}

export function switchedTo(calculus: string, sessions: readonly Session[]): State {
  const current = sessions.find((session) => session.calculus === calculus) ?? emptySession(calculus);
  return [current, ...sessions.filter((session) => session !== current)];
}

export function withSession([, ...others]: State, session: Session): State {
  return [session, ...others];
}

export function indented(text: string): string {
  return text.replace(/^(?=.)/gm, "  ");
}

/** An open proof so far. `qed` would end it. */
export function proofText({ header, steps }: OpenProof): string {
  return [header, "proof", ...steps.map(indented)].join("\n");
}

/** The texts that would be missed if the session ended unsaved. */
export function workIn({ calculus, declarations, proof }: Session): string[] {
  return [...declarations, ...(proof === undefined ? [] : [proofText(proof)])].map(
    (text) => `${calculus} ${text}`,
  );
}
