// Writes sites with the built command, and opens them from file:// in Chromium.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium, type Browser, type BrowserContextOptions, type Page } from "playwright-core";
import * as assert from "uvu/assert";
import { pathOf } from "../programs.ts";
import { folderWith, nuproof } from "../scripts.ts";

const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

export function launch() {
  return chromium.launch({ executablePath: pathOf("chromium"), args: FLAGS });
}

/** Runs `doc` on these files. */
export function siteOf(files: Record<string, string>, ...args: string[]) {
  const cwd = folderWith(files);
  return { ...nuproof(["doc", ".", "-o", "my site", ...args], { cwd }), folder: join(cwd, "my site") };
}

/** Runs `use` on a page of a site. No request may leave the folder or fail, and no script may throw or complain. */
export async function visit(
  browser: Browser,
  folder: string,
  address: string,
  use: (page: Page) => Promise<void>,
  options: BrowserContextOptions = {},
) {
  const top = `${pathToFileURL(folder).href}/`;
  const context = await browser.newContext({ offline: true, ...options });
  const faults: string[] = [];
  context.on("request", (request) => {
    if (!request.url().startsWith(top) && !/^(blob|data):/.test(request.url())) faults.push(request.url());
  });
  context.on("requestfailed", (request) => {
    if (request.failure()?.errorText !== "net::ERR_ABORTED") faults.push(`failed: ${request.url()}`);
  });
  context.on("weberror", (error) => faults.push(String(error.error().stack)));
  context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  try {
    const page = await context.newPage();
    await page.goto(top + address);
    await use(page);
    assert.equal(faults, []);
  } finally {
    await context.close();
  }
}

export const PHONE = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true };

/** The text of each match, once there is one. */
export async function textsOf(page: Page, selector: string) {
  await page.locator(selector).first().waitFor({ state: "attached" });
  return page.locator(selector).allTextContents();
}
