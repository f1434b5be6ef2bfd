import type { Browser } from "playwright-core";
import * as assert from "uvu/assert";
import { suite } from "../harness.ts";
import { COUNTERS } from "../state/samples.ts";
import { launch, PHONE, search, siteOf, statusOf, textsOf, visit } from "./browser.ts";

const test = suite("programs with state on the site", { needs: ["chromium"] });

const STORES = ["{c ↦ 0} (λ(). c := !c + 1, λ(). !c)", "{d ↦ 0} (λ(). d := !d - 1, λ(). -!d)"];

let browser: Browser;
let folder: string;

test.before(async () => {
  folder = siteOf({ "counters.nup": `${COUNTERS}\ntheorem unfinished : up ≈ down by run` }).folder;
  browser = await launch();
});
test.after(() => browser.close());

test("a page shows both stores after a step, and at an error", () =>
  visit(browser, folder, "modules/counters.html", async (page) => {
    await page.click("#counters .stop:has-text('run')");
    assert.equal(await textsOf(page, "#counters .state .heading"), ["left", "right"]);
    assert.equal(await textsOf(page, "#counters .state .judgement"), STORES);
    assert.equal(await textsOf(page, "#unfinished .diagnostic .judgement"), STORES);
    assert.is(await page.locator(".t-invalid").count(), 0);
    assert.equal(await textsOf(page, "#stuck tfoot .value"), ["never ends", "⇓ true"]);
  }));

test("a derivation lists its moves, explains one, and leads to a lemma", () =>
  visit(browser, folder, "modules/counters.html", async (page) => {
    await page.click("#counters .toggle.derivation");
    assert.equal((await textsOf(page, "#counters .outline .rule")).slice(0, 2), ["relate", "allocate"]);
    await page.click("#counters [data-node='2'] > .conclusion");
    assert.match((await textsOf(page, "#counters .detail .caption"))[0], /makes a cell/);
    await page.click("#counters .as-tree");
    assert.ok((await textsOf(page, "#counters .tree .rule")).includes("invariant"));
    await page.click("#chained .toggle.derivation");
    await page.click("#chained .node:has(.rule:text('doubled')) > .conclusion");
    assert.match(await page.getAttribute("#chained .detail a", "href"), /#doubled$/);
  }));

test("goals fit a phone", () =>
  visit(
    browser,
    folder,
    "modules/counters.html",
    async (page) => {
      await page.click("#counters .toggle.goals");
      await page.waitForSelector("#counters .rows");
      assert.ok(await page.evaluate("document.documentElement.scrollWidth <= innerWidth"));
    },
    PHONE,
  ));

test("the search finds a lemma by its goal", () =>
  visit(browser, folder, "index.html", async (page) => {
    assert.is((await search(page, "a + a ≈ 2 * a"))[0], "doubled");
  }));

test("the playground has an example, and shows its stores at the cursor", () =>
  visit(browser, folder, "playground.html#file=scripts/two-counters", async (page) => {
    assert.equal(await statusOf(page), ["2 proved"]);
    await page.click(".cm-line .t-tactic:text('invariant')");
    await page.waitForSelector("#play-goals .rows");
    const shown = await textsOf(page, "#play-goals .judgement");
    assert.equal(
      shown.map((text) => text.replace(/\s+/g, " ")),
      STORES,
    );
  }));

test.run();
