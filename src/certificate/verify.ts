// Decodes a certificate, and hands each of its derivations to the kernel.
import { check, LimitExceeded, metered, RejectedStep, Rejection } from "../kernel/index.ts";
import type { Atom, Extension, Judgement, Term, Theorem } from "../kernel/index.ts";
import { Decoder, type Claim, type DecodedStep } from "./decode.ts";
import { CERTIFICATE_LIMITS, Refusal, type Notation } from "./format.ts";
import { PrintedSize } from "./printed-size.ts";
import { replay } from "./replay.ts";

export interface Verdict {
  /** As it should be printed, and as the certificate has it. They differ if it looks like another name. */
  readonly name: string;
  readonly written: string;
  readonly line: number;
  readonly calculus: Claim["calculus"];
  /** "blocked": it uses a theorem that failed. */
  readonly status: "proved" | "failed" | "blocked";
  /** The kernel's own statement if it is proved, and otherwise only what was claimed. */
  readonly statement: Judgement;
  readonly theorem: Theorem | undefined;
  /** For a proved `≉`, the context that the kernel ran, if that was for this very statement. */
  readonly context: Term | undefined;
}

export interface Verification {
  /** Empty if the text could not be decoded. */
  readonly verdicts: readonly Verdict[];
  /** The certificate is valid exactly when there are none. */
  readonly refusals: readonly Refusal[];
}

export interface VerifyOptions {
  readonly extensions: readonly Extension[];
  readonly notation?: Notation;
}

function limitRefusal(what: string, line: number): Refusal {
  return new Refusal("limit", `${what}; this is not a verdict on any statement`, line);
}

export const TOO_LONG = limitRefusal(
  `the certificate is longer than ${CERTIFICATE_LIMITS.bytes >> 20} MiB`,
  1,
);

function asRefusal(error: unknown, line: number): Refusal {
  if (error instanceof Refusal) return error;
  if (error instanceof RejectedStep) {
    const { rule, line: stepLine } = error.step as DecodedStep;
    if (error.condition === "extension-not-enabled") {
      return new Refusal(error.condition, `this \`${rule}\` step rests on an extension`, stepLine);
    }
    return new Refusal(
      error.condition,
      `the kernel rejects this \`${rule}\` step: ${error.condition}`,
      stepLine,
    );
  }
  if (error instanceof Rejection) {
    return new Refusal(error.condition, `the kernel refuses to build this record: ${error.condition}`, line);
  }
  if (error instanceof LimitExceeded) return limitRefusal(`this is past the limit on ${error.limit}`, line);
  if (error instanceof Error && /call stack size|too much recursion/i.test(error.message)) {
    return limitRefusal("this is nested too deeply for the stack", line);
  }
  throw error;
}

function contextOf({ derivation }: Claim): Term | undefined {
  const step = "move" in derivation ? derivation.move : derivation;
  return step.rule === "distinguish" ? step.context : undefined;
}

/** Checks a claim, and gives its theorem to the steps that use it. */
function theoremOf(claim: Claim, extensions: readonly Extension[]): Theorem {
  const theorem =
    claim.calculus === "state"
      ? replay(claim.statement, claim.derivation)
      : metered(CERTIFICATE_LIMITS.work, () => check(claim.derivation, extensions));
  for (const use of claim.uses) use.theorem = theorem;
  return theorem;
}

function ensurePrintable(claims: readonly Claim[], metavariables: ReadonlySet<Atom>): void {
  const [sizes, contexts] = [new PrintedSize(), new PrintedSize()];
  let total = 0;
  for (const claim of claims) {
    const context = contextOf(claim);
    total += sizes.ofJudgement(claim.statement) + (context === undefined ? 0 : contexts.ofTerm(context));
    if (sizes.unwritable !== undefined)
      throw new Refusal(
        "no-notation",
        `no script could use \`${sizes.unwritable}\` as this theorem does`,
        claim.line,
      );
    if (total > CERTIFICATE_LIMITS.printed)
      throw limitRefusal("the statements are too long to print", claim.line);
    // `M true` is printed as `M`, which under a `λM` would read as another term.
    if (
      [sizes, contexts]
        .flatMap(({ binders }) => binders.splice(0))
        .some((binder) => metavariables.has(binder))
    ) {
      throw new Refusal("bad-hint", "this statement binds a metavariable", claim.line);
    }
  }
}

function decode(text: string, notation: Notation | undefined): Claim[] | Refusal {
  if (text.length > CERTIFICATE_LIMITS.bytes) return TOO_LONG;
  const decoder = new Decoder(text, notation);
  try {
    return metered(CERTIFICATE_LIMITS.building, () => {
      const claims = decoder.claims();
      ensurePrintable(claims, decoder.metavariables);
      return claims;
    });
  } catch (error) {
    return asRefusal(error, decoder.line);
  }
}

/** Never throws, whatever the text, and takes time and memory within `CERTIFICATE_LIMITS`. */
export function verifyCertificate(text: string, { extensions, notation }: VerifyOptions): Verification {
  const claims = decode(text, notation);
  if (claims instanceof Refusal) return { verdicts: [], refusals: [claims] };
  const refusals: Refusal[] = [];

  function judge(claim: Claim): Verdict {
    const { name, written, line, calculus } = claim;
    try {
      const theorem = theoremOf(claim, extensions);
      return {
        name,
        written,
        line,
        calculus,
        status: "proved",
        statement: theorem.statement,
        theorem,
        context: contextOf(claim),
      };
    } catch (error) {
      const refusal = asRefusal(error, line);
      // A lemma comes earlier, so its own failure is already listed.
      const status = refusal.code === "not-a-theorem" ? "blocked" : "failed";
      if (status === "failed") refusals.push(refusal);
      return {
        name,
        written,
        line,
        calculus,
        status,
        statement: claim.statement,
        theorem: undefined,
        context: undefined,
      };
    }
  }

  const allowance = CERTIFICATE_LIMITS.work + CERTIFICATE_LIMITS.workPerCharacter * text.length;
  return { verdicts: metered(allowance, () => claims.map(judge)), refusals };
}
