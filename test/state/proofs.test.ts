import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { suite } from "../harness.ts";
import { accepts, ROOT } from "../scripts.ts";

const test = suite("proofs about state, by hand");

for (const folder of ["proofs/state", "stdlib/state"]) {
  for (const file of readdirSync(join(ROOT, folder))) {
    test(`${folder}/${file}`, async () => {
      const { theorems } = await accepts(readFileSync(join(ROOT, folder, file), "utf8"));
      assert.ok(theorems.length > 0);
    });
  }
}

test.run();
