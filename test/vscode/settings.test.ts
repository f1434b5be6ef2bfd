import * as assert from "uvu/assert";
import { readSettings } from "../../src/vscode/setting-values.ts";
import { suite } from "../harness.ts";
import { nuproof } from "../scripts.ts";

const test = suite("the extension's settings");

const USUAL = { budget: null, strict: false, openGoals: true, replaceSymbols: true };
const read = (given: object) => readSettings((name) => ({ ...USUAL, ...given })[name]);

test("a budget that the server would refuse is named, and left out", () => {
  for (const budget of [0, -1, 1.5, 1e15, 1e21, "10", true, [], {}]) {
    const { settings, complaints } = read({ budget });
    assert.equal(settings, USUAL);
    assert.match(complaints.join(), /^The setting nuproof\.budget must be/);
  }
  const largest = { ...USUAL, budget: 1e15 - 1 };
  assert.equal(read(largest), { settings: largest, complaints: [] });
  assert.is(nuproof(["lsp", `--budget=${largest.budget}`], { input: "" }).status, 0);
});

test("a switch that is neither true nor false is named, and on", () => {
  for (const name of ["strict", "openGoals", "replaceSymbols"])
    for (const value of ["true", 0, null]) {
      const { settings, complaints } = read({ [name]: value });
      assert.equal(settings, { ...USUAL, [name]: true });
      assert.match(complaints.join(), `nuproof.${name} must be true or false`);
    }
});

test.run();
