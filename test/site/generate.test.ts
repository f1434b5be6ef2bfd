import fc from "fast-check";
import * as assert from "uvu/assert";
import { rowsOf } from "../../src/report/report.ts";
import { generateSite } from "../../src/site/generate.ts";
import { suite } from "../harness.ts";
import { load } from "../scripts.ts";
import { BASICS, FAULTY } from "./samples.ts";

const test = suite("generating a site");
const RESOURCES = {
  library: [],
  examples: new Map(),
  exercises: new Map(),
  bundled: () => "",
  licences: "",
};
const PIECES = [
  "",
  "{",
  "}",
  "{-",
  "--|",
  "\r",
  "\r\n",
  "all ",
  "sorry",
  "qed",
  "theorem ",
  "𝑥",
  "<i>",
  "\u202E",
  ":",
];

test("whatever is done to a script, its page has every theorem's status and its source has every line", () => {
  const edit = fc.tuple(fc.nat(), fc.nat(12), fc.constantFrom(...PIECES));
  const damaged = fc
    .tuple(
      fc.constantFrom(BASICS.replace(/import.*/, ""), FAULTY),
      fc.array(edit, { minLength: 1, maxLength: 4 }),
    )
    .map(([script, edits]) =>
      edits.reduce((text, [place, length, piece]) => {
        const at = place % (text.length + 1);
        return text.slice(0, at) + piece + text.slice(at + length);
      }, script),
    );
  const property = fc.asyncProperty(damaged, async (text) => {
    const module = await load(text, { inspect: true, budget: 1_000 });
    const files = await generateSite([module], { title: "", version: "" }, RESOURCES);
    const [page, source] = ["modules", "source"].map(
      (folder) => files.find(({ path }) => path === `${folder}/main.html`).text,
    );
    assert.equal(
      [...page.matchAll(/<article class="(?!definition)(\w+)"/g)].map(([, status]) => status),
      rowsOf(module, true).map(({ status }) => status),
    );
    assert.is(source.match(/class="line"/g).length, text.trimEnd().split(/\r\n?|\n/).length);
    assert.not.match(page + source, /<i>|\u202E/);
  });
  return fc.assert(property, { seed: 4, numRuns: 150 });
});

test.run();
