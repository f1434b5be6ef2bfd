import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Browser, Page } from "playwright-core";
import * as assert from "uvu/assert";
import { fragmentOf } from "../../src/site/playground/link.ts";
import { suite } from "../harness.ts";
import { ROOT } from "../scripts.ts";
import {
  holdWorkers,
  launch,
  PHONE,
  scriptIn,
  siteOf,
  statusOf,
  textsOf,
  typeAtEnd,
  visit,
} from "./browser.ts";

const test = suite("the playground's drafts and verdicts", { needs: ["chromium"] });

const EXERCISE = "exercises/two-names.nup";
const answered = (proof: string) => `theorem two_names : new = new ≡ false by ${proof}`;

let browser: Browser;
let folder: string;
const on = (fragment: string, use: (page: Page) => Promise<void>, options = {}) =>
  visit(browser, folder, `playground.html${fragment}`, use, options);
const follow = (page: Page, fragment: string) => page.goto(page.url().replace(/#.*|$/, fragment));
const ticksIn = (page: Page) => page.locator("option:text('✓')").allTextContents();
const graded = (page: Page, text: string) => page.waitForSelector(`#play-grade:has-text('${text}')`);
const storedIn = (page: Page) =>
  page.evaluate(() =>
    Object.keys(localStorage)
      .filter((key) => key.startsWith("nuproof-draft"))
      .map((key) => JSON.parse(localStorage[key]).text)
      .sort(),
  );

async function typeOver(page: Page, text: string) {
  await page.focus(".cm-content");
  await page.keyboard.press("Control+A");
  await page.keyboard.insertText(text);
}

test.before(async () => {
  folder = siteOf({ "untitled-1.nup": "theorem t : true ≡ true by refl" }).folder;
  browser = await launch();
});
test.after(() => browser.close());

test("a new script is blank, has a name of its own, and can import the file that was open", () =>
  on("#file=std/privacy.nup", async (page) => {
    const text = 'import "std/privacy"\nimport "./untitled-1"\ntheorem u : true ≡ true by apply t';
    assert.equal(await textsOf(page, "#play-file:not(:empty)"), ["std/privacy.nup"]);
    await typeOver(page, 'import "std/privacy"');
    await page.waitForSelector("#play-problems:has-text('choose New script')");
    await page.click("#play-new");
    assert.equal(
      [await scriptIn(page), await page.textContent("#play-file")],
      ["", "scripts/untitled-2.nup"],
    );
    await page.keyboard.insertText(text);
    assert.equal(await statusOf(page), ["1 proved"]);
    await page.click("#play-new");
    assert.is(await page.textContent("#play-file"), "scripts/untitled-3.nup");
    const titles = await textsOf(page, "[label='Your drafts'] option");
    assert.match(
      titles.join("\n"),
      /^untitled-2\.nup: u, 3 lines, .*\nstd\/privacy\.nup: import "std\/privacy", 1 line, /,
    );
  }));

test("typing over a draft keeps it, two tabs keep both their edits, and a draft can be deleted", () =>
  on("", async (page) => {
    await statusOf(page);
    await page.click("#play-new");
    await page.keyboard.type("-- the first");
    await typeOver(page, "-- the second");
    await page.reload();
    await typeAtEnd(page, "!");
    assert.equal(await storedIn(page), ["-- the first", "-- the second!"]);
    const other = await page.context().newPage();
    await other.goto(page.url().replace(/#.*/, ""));
    await typeAtEnd(other, " there");
    await page.waitForSelector("#play-delete", { state: "hidden" });
    await typeAtEnd(page, " here");
    const all = ["-- the first", "-- the second! here", "-- the second! there"];
    assert.equal(await storedIn(page), all);
    await page.click("#play-delete");
    assert.equal([await scriptIn(page), await storedIn(page)], ["", [all[0], all[2]]]);
    await page.click("#play-notice button");
    assert.equal([await scriptIn(page), await storedIn(page)], [all[1], all]);
  }));

test("the arrow keys move through the closed list, exercises and drafts included", () =>
  on("", async (page) => {
    const after = async (...keys: string[]) => {
      await page.focus("#play-examples");
      const files = [];
      for (const key of keys) {
        await page.keyboard.press(key);
        files.push(await page.textContent("#play-file"));
      }
      return files.map((file) => file.replace(/.*\//, ""));
    };
    await statusOf(page);
    await typeAtEnd(page, "-- a");
    await page.selectOption("#play-examples", EXERCISE);
    await typeAtEnd(page, "-- b");
    await page.selectOption("#play-examples", "scripts/two-counters");
    assert.equal(await after("ArrowDown", "ArrowDown", "ArrowDown", "ArrowUp"), [
      "an-exercise",
      "two-names.nup",
      "one-step.nup",
      "two-names.nup",
    ]);
    // As a browser does when a key is held down.
    await page.evaluate(
      `history.pushState = history.replaceState = () => { throw new DOMException("", "SecurityError"); }; 0`,
    );
    assert.equal(await after("End", "ArrowUp", "ArrowDown"), [
      "a-private-name",
      "two-names.nup",
      "a-private-name",
    ]);
  }));

test("during a slow check, no verdict on other text is in view", () =>
  on(fragmentOf({ file: EXERCISE, text: answered("eval") }), async (page) => {
    const screen = async () =>
      (await textsOf(page, "#play-status, #play-grade, #play-goals, #play-problems")).join();
    const VERDICT = /proved|solved|failed|admitted|No goal|None/;
    await typeAtEnd(page, "");
    await page.waitForSelector("#play-goals:has-text('No goal is left')");
    let release = await holdWorkers(page);
    await typeOver(page, answered("refl"));
    assert.not.match(await screen(), VERDICT);
    await release();
    assert.equal(await statusOf(page), ["1 failed", "1 error"]);
    release = await holdWorkers(page);
    await typeAtEnd(page, " ");
    assert.not.match(await screen(), VERDICT);
    for (const panel of ["#play-goals", "#play-problems"])
      assert.match(await page.textContent(panel), "before your edit");
    const inline = await page.$eval(".inline-problem", (line) => getComputedStyle(line, "::after").content);
    assert.match(inline, "Before your edit");
    await page.selectOption("#play-examples", "scripts/a-calculation");
    assert.is(await screen(), "Checking…,,Checking…,Checking…");
    await release();
    assert.equal(await statusOf(page), ["2 proved"]);
  }));

test("a whole link clears the notice of a cut one, and someone else's solution earns no tick", () => {
  const solved = fragmentOf({ file: EXERCISE, text: answered("eval") });
  return on(solved.slice(0, -12), async (page) => {
    await page.waitForSelector("#play-notice:has-text('incomplete')");
    await follow(page, solved);
    await graded(page, "came in a link");
    assert.is(await page.textContent("#play-notice"), "");
    await typeAtEnd(page, " -- seen");
    await page.reload();
    await graded(page, "came in a link");
    await follow(page, `#file=${EXERCISE}`);
    await graded(page, "rests on sorry");
    assert.equal(await ticksIn(page), []);
    await follow(page, fragmentOf({ file: EXERCISE, text: answered("") }));
    await graded(page, "has an error");
    await typeAtEnd(page, "eval");
    await page.waitForSelector("#play-grade .proved");
    assert.equal(await ticksIn(page), ["1. Two new names ✓"]);
  });
});

test("on a phone, the grade and its reason are in view", () =>
  on(
    `#file=${EXERCISE}`,
    async (page) => {
      for (const [text, reason] of [
        [answered("auto"), "without auto"],
        [answered("eval").replace("two_names", "mine"), "no theorem two_names"],
      ]) {
        await typeOver(page, text);
        const { y, height } = await (await graded(page, reason)).boundingBox();
        // The keyboard covers the lower half.
        assert.ok(y > 0 && y + height < PHONE.viewport.height / 2);
      }
    },
    PHONE,
  ));

test("stored exercise progress, and a link to an attempt, open whole", async () => {
  const { storage, attempts, ticks } = JSON.parse(
    readFileSync(join(ROOT, "test/fixtures/playground-exercises.json"), "utf8"),
  );
  await on("", async (page) => {
    await page.evaluate((stored) => void Object.assign(localStorage, stored), storage);
    for (const { file, text } of attempts) {
      await page.selectOption("#play-examples", file);
      assert.is(await scriptIn(page), text);
    }
    assert.equal(await ticksIn(page), ticks);
    assert.equal(await page.evaluate(() => ({ ...localStorage })), storage);
    await page.evaluate(() => localStorage.clear());
    for (const { file, text, fragment } of attempts) {
      await follow(page, fragment);
      await page.waitForSelector(`#play-file:text-is('${file}')`);
      assert.is(await scriptIn(page), text);
    }
  });
});

test.run();
