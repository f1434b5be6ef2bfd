export {
  encodeCertificate,
  encodeWithLines,
  type Certified,
  type CertifiedWithState,
  type Encoded,
} from "./encode.ts";
export { CERTIFICATE_LIMITS, Refusal, type Hint, type Notation } from "./format.ts";
export { TOO_LONG, verifyCertificate, type Verdict, type Verification } from "./verify.ts";
