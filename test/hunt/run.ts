// The long hunt: `npm run hunt -- [seed] [scale]`. At scale 1 it takes a few minutes.
import { RULE_NAMES } from "../../src/kernel/index.ts";
import { certificateOf, SELF_CONTAINED } from "../certificate/examples.ts";
import { VALID_DERIVATIONS } from "../kernel/examples/index.ts";
import { effectOfRemoving, keyOf, SURVIVORS, switchedKernel } from "./conditions.ts";
import { Findings, huntForwards, huntMutants } from "./derivations.ts";
import { fuzzCertificates, fuzzScripts } from "./fuzz.ts";
import { huntWithState } from "./state.ts";

const [seed = 1, scale = 1] = process.argv.slice(2).map(Number);
if (!Number.isInteger(seed) || !(scale > 0)) {
  console.error(
    "usage: npm run hunt -- [seed] [scale], where the seed is a whole number and the scale is above 0",
  );
  process.exit(2);
}

function report(title: string, { offered, accepted, faults }: Findings): void {
  console.log(`${title}: ${offered} offered, ${accepted} accepted, ${faults.length} faults`);
  for (const fault of faults.slice(0, 5)) console.log(`  ${fault}`);
  if (faults.length > 0) process.exitCode = 1;
}

const forwards = new Findings();
for (let round = 0; round < 20 * scale; round++) huntForwards(1000 * seed + round, 5_000, forwards);
report("Steps built forwards", forwards);
console.log(`  ${forwards.rules.size} of the ${RULE_NAMES.length} rules were accepted at least once`);

report("Mutants of derivations", huntMutants(seed, VALID_DERIVATIONS, 50_000 * scale));
report("Random moves on statements about state", huntWithState(seed, 5_000 * scale));
const certificates = SELF_CONTAINED.map((derivation) => certificateOf(derivation));
report("Damaged certificates", fuzzCertificates(seed, certificates, 200_000 * scale));
report("Damaged scripts", await fuzzScripts(seed, 10_000 * scale));

const kernel = await switchedKernel();
const effects = { admits: 0, changes: 0, survives: 0 };
for (const condition of kernel.conditions) {
  const effect = effectOfRemoving(condition, kernel);
  effects[effect]++;
  if (effect !== "survives") continue;
  console.log(
    `  survivor at ${condition.file}:${condition.line}, ${condition.text}: ${SURVIVORS[keyOf(condition)] ?? "UNEXPLAINED"}`,
  );
  if (!(keyOf(condition) in SURVIVORS)) process.exitCode = 1;
}
const whole = kernel.conditions.filter(({ isWhole }) => isWhole).length;
console.log(
  `Conditions removed: ${kernel.conditions.length} (${whole} calls of ensure, and their conjuncts and their helpers'); ` +
    `${effects.admits} let a bad step through, ${effects.changes} fail a test in another way, ${effects.survives} survive`,
);
