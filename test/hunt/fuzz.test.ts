import * as assert from "uvu/assert";
import { certificateOf, SELF_CONTAINED } from "../certificate/examples.ts";
import { suite } from "../harness.ts";
import { fuzzCertificates, fuzzScripts } from "./fuzz.ts";

const test = suite("fuzzing");

test("a damaged certificate is refused, or proves something true", () => {
  const texts = SELF_CONTAINED.map((derivation) => certificateOf(derivation));
  const { offered, accepted, faults } = fuzzCertificates(1, texts, 5_000);
  assert.equal(faults, []);
  assert.ok(accepted > 0 && accepted < offered / 4);
});

test("a damaged script gets a report, and proves nothing false", async () => {
  const { offered, accepted, faults } = await fuzzScripts(1, 200);
  assert.equal(faults, []);
  assert.ok(accepted < offered / 2);
});

test.run();
