// Writes sites with the built command, and opens them in Chromium, from file:// or from a local server.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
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

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

/** Serves a folder on this machine as a static host does, letting browsers keep each file for ten minutes. */
export async function serve(folder: string) {
  const server = createServer(({ url }, response) => {
    const { pathname } = new URL(url, "http://localhost");
    const type = `${TYPES[extname(pathname)] ?? "text/plain"}; charset=utf-8`;
    readFile(join(folder, pathname)).then(
      (body) => response.writeHead(200, { "content-type": type, "cache-control": "max-age=600" }).end(body),
      () => response.writeHead(404).end(),
    );
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address() as AddressInfo;
  return { port, top: `http://127.0.0.1:${port}/`, close: () => server.close().closeAllConnections() };
}

/** Makes the page's workers as slow as need be: they get no message until the function that this gives is called. */
export async function holdWorkers(page: Page) {
  const release = await page.evaluateHandle(`(() => {
    const [{ postMessage }, held] = [Worker.prototype, []];
    Worker.prototype.postMessage = function (message) { held.push([this, message]); };
    return { run() {
      Worker.prototype.postMessage = postMessage;
      for (const [worker, message] of held) worker.postMessage(message);
    } };
  })()`);
  return () => release.evaluate((held: { run(): void }) => held.run());
}

/** Types a query, and gives the names that it finds. */
export async function search(page: Page, query: string) {
  await page.fill("[type=search]", query);
  await page.waitForSelector("#search-results[aria-busy=false]", { state: "attached" });
  return page.locator("[role=option] strong").allTextContents();
}

export const scriptIn = async (page: Page) => (await textsOf(page, ".cm-line")).join("\n");
export const statusOf = (page: Page) => textsOf(page, "#play-status .badge");

export async function typeAtEnd(page: Page, text: string) {
  await page.focus(".cm-content");
  await page.keyboard.press("Control+End");
  await page.keyboard.type(text);
}

export const PHONE = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true };

/** The text of each match, once there is one. */
export async function textsOf(page: Page, selector: string) {
  await page.locator(selector).first().waitFor({ state: "attached" });
  return page.locator(selector).allTextContents();
}
