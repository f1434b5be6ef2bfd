// Puppeteer drives a stock Firefox, by WebDriver BiDi. Playwright needs commands that Firefox ESR lacks.
import { pathToFileURL } from "node:url";
import { launch, type Browser, type Page } from "puppeteer-core";
import * as assert from "uvu/assert";
import { fragmentOf } from "../../src/site/playground/link.ts";
import { NEW_FILE } from "../../src/site/playground/starters.ts";
import { suite } from "../harness.ts";
import { pathOf } from "../programs.ts";
import { serve, siteOf } from "./browser.ts";
import { BASICS } from "./samples.ts";

const test = suite("the site and the playground in Firefox", { needs: ["firefox-esr"] });

/** Firefox's own network calls are off. One that is left finds no name, and only the test's server as its proxy. */
const preferences = (port: number) => ({
  "app.update.auto": false,
  "app.normandy.enabled": false,
  "browser.region.network.url": "",
  "browser.region.update.enabled": false,
  "browser.safebrowsing.provider.mozilla.updateURL": "",
  "datareporting.policy.dataSubmissionEnabled": false,
  "dom.push.connection.enabled": false,
  "extensions.systemAddon.update.enabled": false,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "toolkit.telemetry.enabled": false,
  "toolkit.telemetry.unified": false,
  "network.dns.disabled": true,
  "network.trr.mode": 5,
  "network.proxy.type": 1,
  "network.proxy.http": "127.0.0.1",
  "network.proxy.http_port": port,
  "network.proxy.ssl": "127.0.0.1",
  "network.proxy.ssl_port": port,
  "network.proxy.failover_direct": false,
  "network.proxy.allow_bypass": false,
  // As readers have it. Puppeteer would let files read each other.
  "security.fileuri.strict_origin_policy": true,
});

let browser: Browser;
let server: Awaited<ReturnType<typeof serve>>;
let folder: string;

async function on(address: string, use: (page: Page) => Promise<void>) {
  const context = await browser.createBrowserContext();
  const page = await context.newPage();
  const faults: string[] = [];
  page.on("pageerror", (error) => faults.push(String(error)));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  try {
    await page.goto(address);
    await use(page);
    assert.equal(faults, []);
  } finally {
    await context.close();
  }
}

/** The text of each match, once there is one. */
async function textsOf(page: Page, selector: string) {
  await page.waitForSelector(selector);
  return page.$$eval(selector, (all) => all.map(({ textContent }) => textContent));
}

const statusOf = (page: Page) => textsOf(page, "#play-status .badge");

test.before(async () => {
  folder = siteOf({ "basics.nup": BASICS }).folder;
  server = await serve(folder);
  browser = await launch({
    browser: "firefox",
    executablePath: pathOf("firefox-esr"),
    extraPrefsFirefox: preferences(server.port),
  });
});
test.after(async () => {
  server.close();
  await browser.close();
});

for (const [where, top] of [
  ["a server", () => server.top],
  ["the disk", () => `${pathToFileURL(folder).href}/`],
] as const) {
  test(`from ${where}, a page shows goals and a tree, and searches`, () =>
    on(`${top()}modules/basics.html`, async (page) => {
      await page.click("#hidden .stop[data-stop='2']");
      assert.equal(await textsOf(page, ".state fitted-code[data-columns]"), ["⊢ λx:ν. x = n ~[<n] never"]);
      await page.click("#hidden .derivation");
      await page.locator(".as-tree").click();
      assert.ok((await textsOf(page, ".tree .rule")).includes("rel_nu_left"));
      await page.keyboard.type("/νk. λy. y = k ≈ λy. false");
      assert.ok((await textsOf(page, "[aria-busy=false] strong")).includes("hidden"));
    }));

  test(`from ${where}, the playground checks what is typed, and keeps it`, () =>
    on(`${top()}playground.html`, async (page) => {
      assert.equal(await statusOf(page), ["3 proved"]);
      await page.click("#play-new");
      await page.keyboard.type(String.raw`theorem t : \nu n. true \equiv true by aut`);
      assert.equal(await statusOf(page), ["1 failed", "1 error"]);
      await page.keyboard.type("o");
      assert.equal(await statusOf(page), ["1 proved"]);
      await page.reload();
      assert.equal(await textsOf(page, ".cm-line"), ["theorem t : ν n. true ≡ true by auto"]);
    }));
}

test("nesting that is too deep for its stack is a limit, and no fault", () => {
  const deep = `${"(λb:o. b) (".repeat(1_900)}true${")".repeat(1_900)}`;
  const text = `theorem deep : ${deep} ≡ true by eval\ntheorem t : true ≡ true by refl`;
  return on(`${server.top}playground.html${fragmentOf({ file: NEW_FILE, text })}`, async (page) => {
    assert.equal(await statusOf(page), ["1 proved", "1 failed", "1 error"]);
    assert.equal(await textsOf(page, "#play-problems .where strong"), ["error[limit]"]);
  });
});

test.run();
