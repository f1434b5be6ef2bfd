import { join } from "node:path";
import { encodeCertificate, verifyCertificate, type Certified } from "../../src/certificate/index.ts";
import { NOTATION } from "../../src/derive/notation.ts";
import { stepsOf } from "../../src/derive/steps.ts";
import { check, EXTENSIONS, type Step } from "../../src/kernel/index.ts";
import { VALID_DERIVATIONS } from "../kernel/examples/index.ts";

/** The record of a version of the format. It must be accepted for ever, so it is never written again. */
export const recordOf = (version: number) =>
  join(import.meta.dirname, "..", "fixtures", "certificates", `version-${version}`);

export function certified(derivation: Step, name: string = "it"): Certified {
  return { name, derivation, theorem: check(derivation, EXTENSIONS) };
}

export function certificateOf(...derivations: Step[]): string {
  return encodeCertificate(
    derivations.map((derivation, at) => certified(derivation, `t${at}`)),
    NOTATION,
  );
}

export function verify(text: string) {
  return verifyCertificate(text, { extensions: EXTENSIONS, notation: NOTATION });
}

/** The kernel's accepted examples, but for those that need another theorem beside them. */
export const SELF_CONTAINED = VALID_DERIVATIONS.filter((derivation) =>
  stepsOf(derivation).every(({ rule }) => rule !== "lemma"),
);

/** Records are separated by commas. One written `id = …` can be referred to as `@id`. */
export function assemble(records: string, version = 1): string {
  const lines = [`nuproof certificate ${version}`];
  const places = new Map<string, number>();
  for (const record of records.split(/,\s+/)) {
    const [, id, text] = /^(?:(\w+) = )?([^]*)$/.exec(record)!;
    lines.push(text.replace(/@(\w+)/g, (_, target) => String(lines.length - places.get(target)!)));
    places.set(id, lines.length - 1);
  }
  return `${lines.join("\n")}\nend\n`;
}
