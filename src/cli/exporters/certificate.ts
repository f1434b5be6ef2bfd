import {
  CERTIFICATE_LIMITS,
  encodeCertificate,
  TOO_LONG,
  verifyCertificate,
} from "../../certificate/index.ts";
import { SIGNATURE } from "../../certificate/format.ts";
import { NOTATION } from "../../derive/notation.ts";
import { EXTENSIONS } from "../../kernel/index.ts";
import { bundleIn, countOf } from "../../script/bundle.ts";
import { NU_LOGIC } from "../../script/nu-logic.ts";
import { STATE_LOGIC } from "../../script/state/logic.ts";
import { ensureReplaceable, writeOutput } from "../output-file.ts";
import { ExportRefusal, type Exported, type Exporter } from "./exporter.ts";

/** A file that is named as one may be a damaged one, unless it reads as a script. */
function isCertificate(path: string, start: string): boolean {
  return (
    start.startsWith(SIGNATURE) ||
    (/\.nupc$/i.test(path) && !/^\s*(?:--|\{-|(?:theorem|def|import)\s)/m.test(start))
  );
}

/** The limit that `verify` would meet, if any. Any other refusal of our own certificate is a fault. */
function limitMet(text: string): string | undefined {
  if (Buffer.byteLength(text) > CERTIFICATE_LIMITS.bytes) return TOO_LONG.message;
  const [refusal] = verifyCertificate(text, { extensions: EXTENSIONS }).refusals;
  if (refusal === undefined || refusal.code === "limit") return refusal?.message;
  throw new Error(`line ${refusal.line} of the certificate is refused: ${refusal.message}`);
}

function writer(output: string, text: string, what: string): () => Exported {
  return () => {
    const limit = limitMet(text);
    if (limit !== undefined) throw new ExportRefusal(`${limit}. Export fewer or smaller theorems at a time.`);
    writeOutput(output, text);
    return { what };
  };
}

export const exporter: Exporter = {
  checkOutput: ({ output }) =>
    ensureReplaceable(output, "a certificate", (start) => isCertificate(output, start)),
  prepare(scripts, { output }) {
    // The theorems of the two logics stand in one file, so each keeps clear of the other's names.
    const stateless = bundleIn(NU_LOGIC, scripts, bundleIn(STATE_LOGIC, scripts));
    const bundle = [...stateless, ...bundleIn(STATE_LOGIC, scripts, stateless)];
    return writer(output, encodeCertificate(bundle, NOTATION), countOf(bundle, scripts));
  },
};
