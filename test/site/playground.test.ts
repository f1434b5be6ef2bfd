import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Browser, Page } from "playwright-core";
import * as assert from "uvu/assert";
import { fragmentOf } from "../../src/site/playground/link.ts";
import { NEW_FILE } from "../../src/site/playground/starters.ts";
import { suite } from "../harness.ts";
import { ROOT } from "../scripts.ts";
import { launch, scriptIn, siteOf, statusOf, textsOf, typeAtEnd, visit } from "./browser.ts";
import { BASICS } from "./samples.ts";

const test = suite("the playground in a browser", { needs: ["chromium"] });

let browser: Browser;
let folder: string;
const linkTo = (text: string) => `playground.html${fragmentOf({ file: NEW_FILE, text })}`;
const withScript = (text: string, use: (page: Page) => Promise<void>) =>
  visit(browser, folder, linkTo(text), use);

const problemShown = (page: Page) =>
  page.locator(".inline-problem").evaluate((line) => getComputedStyle(line, "::after").content);

test.before(async () => {
  const user = 'import "../basics"\ntheorem mine : νn. λx:ν. x = n ≈ never by apply hidden';
  folder = siteOf({ "basics.nup": BASICS, "more/user.nup": user }).folder;
  browser = await launch();
});
test.after(() => browser.close());

test("it checks in a worker, and shows the goal at the cursor", () =>
  visit(browser, folder, "playground.html", async (page) => {
    assert.equal(await statusOf(page), ["3 proved"]);
    assert.is(page.workers().length, 1);
    await page.click(".cm-line:has-text('rel_lam')");
    await page.waitForSelector("#play-goals .judgement:has-text('x : ν ⊢ x = n ~[<n] false')");
    await page.click(".cm-line:has-text('theorem sharing')");
    assert.equal(await textsOf(page, "#play-goals tfoot code"), ["true", "false"]);
  }));

test("errors show inline, and go when they are mended", () =>
  withScript("-- 𝑥\ntheorem 𝑦 : true ≡ true by ref", async (page) => {
    assert.equal(await statusOf(page), ["1 failed", "1 error"]);
    assert.equal(await textsOf(page, ".cm-lintRange-error"), ["ref"]);
    assert.is(await problemShown(page), '"there is no tactic `ref`"');
    await typeAtEnd(page, "l");
    assert.equal(await statusOf(page), ["1 proved"]);
    assert.is(await page.locator(".inline-problem, .cm-lintRange").count(), 0);
  }));

test("it imports the library and the site's own scripts", () =>
  visit(browser, folder, "modules/more.user.html", async (page) => {
    await page.click("text=Open in the playground");
    assert.equal(await statusOf(page), ["1 proved"]);
    await typeAtEnd(page, "\ntheorem also : nu n. \\x:name. x = n ~~ never by apply private_name");
    assert.equal(await statusOf(page), ["2 proved"]);
  }));

test("names become symbols, and an ASCII λ survives", () =>
  withScript("", async (page) => {
    await typeAtEnd(
      page,
      String.raw`\lambda f:\nu\to o. \x:name. \to:o. \box : o. \nu n. \tox \approx` + "\n\\vda",
    );
    await page.waitForSelector(".cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled)");
    await page.keyboard.press("Tab");
    await page.click("[data-symbol=≉]");
    assert.is(await scriptIn(page), String.raw`λ f:ν→ o. \x:name. \to:o. \box : o. ν n. \tox ≈` + "\n⊢≉");
  }));

test("a λ without a type survives too, and a binder may touch its variable", () =>
  withScript("", async (page) => {
    const kept = [String.raw`\box. box k`, String.raw`\to from. to`, String.raw`\not. not true`];
    await typeAtEnd(page, [...kept, String.raw`\nuk. \not k`].join("\n"));
    assert.is(await scriptIn(page), [...kept, "νk. ¬ k"].join("\n"));
  }));

test("it completes tactics and lemmas, and Tab otherwise leaves the editor", () =>
  withScript('import "std/privacy"\ntheorem t : νn. λx:ν. x = n ≈ λx:ν. false by ', async (page) => {
    await statusOf(page);
    for (const [typed, label] of [
      ["appl", "apply"],
      [" private_nam", "private_name"],
    ]) {
      await typeAtEnd(page, typed);
      await page.waitForSelector(
        `.cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled) li:first-child:has-text('${label}')`,
      );
      await page.keyboard.press("Tab");
    }
    assert.match(await scriptIn(page), /by apply private_name$/);
    assert.equal(await statusOf(page), ["1 proved"]);
    await page.keyboard.press("Tab");
    assert.is(await page.locator(".cm-content:focus").count(), 0);
  }));

test("a finished word opens no list over its error", () =>
  withScript("theorem t : new = new ≡ true\nproof\n", async (page) => {
    const list = page.locator(".cm-tooltip-autocomplete");
    for (const word of ["cong", "qed"]) {
      await typeAtEnd(page, `\n${word.slice(0, -1)}`);
      await list.waitFor();
      await page.keyboard.type(word.slice(-1));
      await list.waitFor({ state: "detached" });
    }
    assert.equal(await statusOf(page), ["1 failed", "1 error"]);
    assert.ok(await page.isVisible(".inline-problem"));
  }));

test("an exercise is marked, and a student's work outlives switching, starting again and a new visit", () =>
  visit(browser, folder, "index.html", async (page) => {
    const home = page.url();
    await page.click("text=Exercises");
    await page.waitForSelector("#play-grade:has-text('Not solved')");
    await page.click("summary:text('Solution')");
    await page.dblclick(".cm-content .t-invalid");
    await page.keyboard.type("eval -- mine");
    await page.waitForSelector("#play-grade .proved");
    const mine = await scriptIn(page);
    assert.match(mine, "eval -- mine\nqed");
    await page.click("text=Next");
    assert.match(await scriptIn(page), "theorem one_step");
    await page.click("text=Previous");
    assert.is(await scriptIn(page), mine);
    await page.click("text=Start again");
    assert.match(await scriptIn(page), /sorry\nqed/);
    await page.goto(home);
    await page.click("text=Exercises");
    assert.is(await scriptIn(page), mine);
    assert.equal(await textsOf(page, "option:text('✓')"), ["1. Two new names ✓"]);
  }));

test("the links and drafts that version 0.1.0 stored open whole", async () => {
  const { links, storage, files } = JSON.parse(
    readFileSync(join(ROOT, "test/fixtures/playground-0.1.0.json"), "utf8"),
  );
  await visit(browser, folder, "index.html", async (page) => {
    const playground = page.url().replace("index.html", "playground.html");
    const shows = async ({ text, status }) => {
      await page.waitForSelector(`.cm-line:has-text(${JSON.stringify(text.split("\n").at(-1))})`);
      assert.equal([await scriptIn(page), await statusOf(page)], [text, status]);
    };
    await page.evaluate((stored) => void Object.assign(localStorage, stored), storage);
    await page.goto(playground);
    await shows(links.at(-1));
    for (const [index, key] of Object.keys(storage).sort().entries()) {
      await page.selectOption("#play-examples", key);
      await shows(links[index]);
    }
    // `#file=…` may name any of these.
    const offered = await page.$$eval("option", (options) => options.map(({ value }) => value));
    assert.equal(
      files.filter((file: string) => !offered.includes(file)),
      [],
    );
    await page.evaluate(() => localStorage.clear());
    for (const link of links) {
      await page.goto(playground + link.fragment);
      await shows(link);
    }
  });
});

test("a worker that is busy with stale text is replaced", () =>
  withScript("theorem t : true ≡ true by refl", async (page) => {
    await statusOf(page);
    const [stuck] = page.workers();
    await stuck.evaluate("self.onmessage = null");
    await page.click(".cm-line");
    await typeAtEnd(page, "\ntheorem u : true ≡ true by refl");
    assert.equal(await statusOf(page), ["2 proved"]);
    assert.not.ok(page.workers().includes(stuck));
  }));

test("the copied link and the download carry the script", () =>
  withScript("-- ü+&#%\n", async (page) => {
    await typeAtEnd(page, "theorem t : true == true by refl");
    const text = await scriptIn(page);
    await page.click("#play-share");
    const address = page.url().replace(/.*\/(?=playground)/, "");
    await visit(browser, folder, address, async (other) => assert.is(await scriptIn(other), text));
    const [download] = await Promise.all([page.waitForEvent("download"), page.click("#play-save")]);
    assert.is(readFileSync(await download.path(), "utf8"), text);
  }));

test("typed text outlives a reload, an example, another link and a damaged link", () =>
  withScript("", async (page) => {
    const [mine, top] = ["theorem mine : true == true by sorry", page.url().replace(/playground.*/, "")];
    const shows = (text: string) => page.waitForSelector(`.cm-line:has-text('${text}')`);
    await typeAtEnd(page, mine);
    await page.reload();
    assert.is(await scriptIn(page), mine);
    await page.selectOption("#play-examples", { label: "An exercise" });
    await shows("hidden_swap");
    await page.goBack();
    await shows(mine);
    await page.goto(top + linkTo("-- theirs"));
    await shows("theirs");
    await typeAtEnd(page, " and edited");
    await page.goto(top + linkTo(BASICS).slice(0, -40));
    await page.waitForSelector("#play-notice:has-text('incomplete')");
    assert.is(await scriptIn(page), "-- theirs and edited");
    await page.selectOption("#play-examples", await page.getAttribute("option:has-text('mine,')", "value"));
    await shows(mine);
  }));

test("each companion calculus with worked proofs has an example, which is checked with errors inline", () =>
  visit(browser, folder, "playground.html", async (page) => {
    const titles = await textsOf(page, "[label='Companion calculi'] option");
    for (const calculus of readdirSync(join(ROOT, "proofs", "calculi"))) {
      await page.selectOption("#play-examples", {
        label: titles.find((title) => title.startsWith(calculus)),
      });
      assert.match((await statusOf(page)).join(), /^\d+ proved$/);
      await typeAtEnd(page, "\ndef faulty = )");
      assert.is((await statusOf(page)).at(-1), "1 error");
      assert.match(await problemShown(page), ")");
    }
  }));

test.run();
