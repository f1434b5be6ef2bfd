// A real VS Code with the built extension installed: code-server on the loopback address, seen through Chromium.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import * as assert from "uvu/assert";
import { pathOf } from "../programs.ts";
import { folderWith, ROOT } from "../scripts.ts";
import { launch } from "../site/browser.ts";

/** Only so that a test fails instead of hanging. */
const GIVE_UP_MS = 120_000;

const SETTINGS = {
  "telemetry.telemetryLevel": "off",
  "update.mode": "none",
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": false,
  "workbench.enableExperiments": false,
  "workbench.settings.enableNaturalLanguageSearch": false,
  "json.schemaDownload.enable": false,
  "chat.disableAIFeatures": true,
  "git.enabled": false,
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "editor.minimap.enabled": false,
  "files.autoSave": "off",
  "workbench.quickOpen.closeOnFocusLost": false,
};

const OFFLINE = [
  "--disable-telemetry",
  "--disable-update-check",
  "--disable-proxy",
  "--disable-getting-started-override",
];

/** Waits until `read` gives what is expected: a value, or text that matches a pattern. */
export async function eventually(read: () => unknown, expected: unknown) {
  for (const end = Date.now() + GIVE_UP_MS; ; await sleep(100)) {
    // A frame that is being loaded cannot be read.
    const actual = await Promise.resolve()
      .then(read)
      .catch((error: unknown) => error);
    if (expected instanceof RegExp ? expected.test(String(actual)) : isDeepStrictEqual(actual, expected))
      return;
    if (Date.now() > end) assert.equal(actual, expected);
  }
}

export async function startCode(folder: string) {
  const home = folderWith({
    "data/User/settings.json": JSON.stringify(SETTINGS),
    "config.yaml": "auth: none",
  });
  const program = pathOf("code-server")!;
  const env = {
    // conda-forge's build runs the first `node` on the path, and needs the one beside it.
    PATH: dirname(program) + delimiter + process.env.PATH,
    HOME: home,
    EXTENSIONS_GALLERY: "{}",
  };
  const places = ["--user-data-dir", "data", "--extensions-dir", "extensions", "--config", "config.yaml"];
  const install = ["--install-extension", "nuproof.vsix"];
  copyFileSync(join(ROOT, "dist", "nuproof.vsix"), join(home, "nuproof.vsix"));
  execFileSync(program, [...places, ...install], { cwd: home, env, stdio: "pipe", timeout: GIVE_UP_MS });

  const args = [...places, ...OFFLINE, "--disable-workspace-trust", "--bind-addr", "127.0.0.1:0"];
  // In a group of its own, so that all its processes can be ended at once.
  const server = spawn(program, args, { cwd: home, env, detached: true });
  const exited = once(server, "exit");
  const kill = () => {
    try {
      process.kill(-server.pid!, "SIGKILL");
    } catch {
      // It has ended already.
    }
  };
  process.prependListener("exit", kill).once("SIGTERM", () => process.exit(1));
  let log = "";
  for (const stream of [server.stdout, server.stderr]) stream.on("data", (chunk) => (log += chunk));
  const listening = /listening on (http:\/\/127\.0\.0\.1:\d+)/;
  await eventually(() => log, listening);

  const browser = await launch();
  const page = await browser.newPage({ viewport: { width: 1200, height: 620 } });
  page.setDefaultTimeout(GIVE_UP_MS);
  await page.goto(`${listening.exec(log)![1]}/?folder=${encodeURIComponent(folder)}`);
  const { keyboard } = page;
  const lines = page.locator(".editor-instance .view-line");

  async function pick(typed: string, entry: string) {
    await keyboard.press("F1");
    await page.locator(".quick-input-box input").fill(typed);
    await page.locator(".quick-input-list .monaco-list-row.focused", { hasText: entry }).waitFor();
    await keyboard.press("Enter");
    await page.locator(".quick-input-widget").waitFor({ state: "hidden" });
  }

  return {
    page,
    keyboard,
    lines,
    panel: page.frameLocator("iframe.webview").frameLocator("iframe#active-frame"),
    command: (title: string) => pick(`>${title}`, title),
    goTo: (line: number, column: number) => pick(`:${line}:${column}`, `line ${line}`),

    async open(name: string) {
      await page.locator(".explorer-folders-view .monaco-list-row", { hasText: name }).dblclick();
      await page.locator(`.editor-instance .monaco-editor.focused[data-uri$="/${name}"]`).waitFor();
    },

    /** The lines in view. The editor keeps their elements in any order. */
    text: () =>
      lines.evaluateAll((all) =>
        all
          .toSorted((one, other) => one.offsetTop - other.offsetTop)
          .map(({ textContent }) => textContent.replaceAll("\u00A0", " "))
          .join("\n"),
      ),

    /** The numbers of errors and warnings. */
    problems: async () =>
      (await page.locator('[id="status.problems"]').innerText()).match(/\d+/g)?.map(Number),

    async stop() {
      await browser.close();
      kill();
      await exited;
    },
  };
}

export type Code = Awaited<ReturnType<typeof startCode>>;
