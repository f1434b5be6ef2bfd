import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser, Page } from "playwright-core";
import * as assert from "uvu/assert";
import { suite } from "../harness.ts";
import { nuproof } from "../scripts.ts";
import { holdWorkers, launch, PHONE, search, serve, siteOf, textsOf, visit } from "./browser.ts";
import { BASICS, FAULTY, LARGE_PROOF, MODELS, READING, WIDE } from "./samples.ts";

const test = suite("the site in a browser", { needs: ["chromium"] });

const MARKUP = `<b id=injected>"'</b></script><script>document.title="injected"</script>`;
const HOSTILE = `--| ${MARKUP}
--| [one](javascript:alert(1)) ![two](https://example.invalid/x.png) [three](data:text/html,x) &#x202E;
--| [four](https://example.invalid/"onclick="x) [five](//example.invalid)
--| \`\`\`"><b id=injected>
--| ${MARKUP}
--| \`\`\`

import "<b id=injected>"
--| ${MARKUP} \`${MARKUP}\` \u202E
theorem constructor : true ≡ true by refl -- ${MARKUP}
theorem __proto__ : ${MARKUP}
`;
const nested = (open: string, close: string) => `${open.repeat(2_000)}true${close.repeat(2_000)}`;
const DEEP = `theorem deep : ${nested("if true then ", " else false")} ≡ true by eval
theorem deep_run : ${nested("(λb:o. b) (", ")")} ≉ false by context λb:o. b`;
const TALL = `theorem tall : {a, b} ⊢ a = b ≡ false by { ${"sym; ".repeat(60)}name_apart }`;

let browser: Browser;
let folder: string;
const on = (address: string, use: (page: Page) => Promise<void>, options = {}) =>
  visit(browser, folder, address, use, options);

test.before(async () => {
  const files = {
    "basics.nup": BASICS,
    "faulty.nup": FAULTY,
    "large.nup": LARGE_PROOF + TALL,
    "deep.nup": DEEP,
    "models.nup": MODELS,
    "reading.nup": READING,
    "wide.nup": WIDE,
  };
  folder = siteOf({ ...files, "<b id=injected>.nup": "", "hostile.nup": HOSTILE }, "--title", MARKUP).folder;
  browser = await launch();
});
test.after(() => browser.close());

test("a theorem shows its statement as written, its comment, and its links both ways", () =>
  on("index.html", async (page) => {
    await page.getByRole("link", { name: "basics" }).click();
    assert.equal(await textsOf(page, "#hidden .statement"), ["νn. λx:ν. x = n ≈ never"]);
    assert.equal(await textsOf(page, "#hidden .prose :is(strong, a)"), ["this", "private_name"]);
    assert.equal(await textsOf(page, "#def-never .links a"), ["hidden", "again"]);
    await page.click("#again .links a:text('private_name')");
    await page.click("#private_name .links a:text-is('again')");
    await page.click("#again .to-source");
    assert.match((await textsOf(page, ".line:target"))[0], /^theorem again/);
    assert.equal(await textsOf(page, ".line"), BASICS.trimEnd().split("\n"));
  }));

test("what is not proved says so, with its error", () =>
  on("modules/faulty.html", async (page) => {
    const badges = ["failed", "admitted", "blocked", "proved", "extension predicated", "failed"];
    assert.equal(await textsOf(page, "article .badge"), badges);
    assert.match((await textsOf(page, "#wrong .diagnostic"))[0], "⊢ true ≡ false");
    assert.match((await textsOf(page, "#leaning .diagnostic"))[0], "this uses wrong, which is not proved");
    assert.is((await textsOf(page, "#def-broken .diagnostic.error")).length, 1);
    assert.equal(await textsOf(page, "#𝑥 .faulty"), ["by"]);
    await page.click("#leaning .derivation");
    assert.match((await textsOf(page, "#leaning .unchecked"))[0], "has not accepted");
    assert.equal(await textsOf(page, "#leaning .hole"), ["unproved"]);
  }));

test("each step shows its goals, by mouse and by keyboard", () =>
  on("modules/basics.html", async (page) => {
    await page.click("#hidden .stop:has-text('rel_nu_left')");
    assert.equal(await textsOf(page, ".state .judgement"), ["⊢ λx:ν. x = n ~[<n] never"]);
    await page.keyboard.press("ArrowDown");
    assert.equal(await textsOf(page, ".line:has-text('rel_lam') + .state .judgement"), [
      "x : ν ⊢ x = n ~[<n] false",
    ]);
    assert.is(await page.locator(".state").count(), 1);
    await page.click("#hidden .goals");
    await page.waitForSelector(".state.closes");
    assert.is(await page.locator(".state").count(), 6);
  }));

test("a span is two columns, with partners opposite each other", () =>
  on("modules/basics.html", async (page) => {
    assert.equal(await textsOf(page, "#crossed .left span"), ["a", "b", "e", ""]);
    assert.equal(await textsOf(page, "#crossed .right span"), ["d", "c", "", "f"]);
    const joined = await page.$$eval("#crossed line", (lines: SVGLineElement[]) =>
      lines.map((line) => {
        const top = line.ownerSVGElement.getBoundingClientRect().top;
        const ends = [line.y1, line.y2].map((y, side) =>
          [...document.querySelectorAll(`#crossed .${side === 0 ? "left" : "right"} span`)].find(
            (name) => name.getBoundingClientRect().bottom > top + y.baseVal.value,
          ),
        );
        return ends.map((name) => name.textContent).join("^");
      }),
    );
    assert.equal(joined, ["a^d", "b^c"]);
  }));

test("a refutation is two runs side by side", () =>
  on("modules/basics.html", async (page) => {
    assert.equal(await textsOf(page, "#sharing td:first-child .value code"), ["n#1", "n#1", "true"]);
    assert.equal(await textsOf(page, "#sharing td:last-child .value code"), ["n#1", "n#2", "false"]);
  }));

test("a derivation of 100,000 steps loads on demand, and shows only what is opened", () =>
  on("modules/large.html", async (page) => {
    const requested: string[] = [];
    page.on("request", (request) => requested.push(request.url()));
    await page.click("#large .derivation");
    assert.is((await textsOf(page, ".node")).length, 60);
    assert.is(requested.length, 1);
    await page.locator(".more").first().click();
    assert.is(await page.locator(".node").count(), 80);
    await page.click(".open-all");
    assert.match((await textsOf(page, ".extent"))[0], "1,000 open");
  }));

/** The parts of a derivation that reach out of it, or into each other. */
const clashesIn = (page: Page) =>
  page.$eval(".canvas", (canvas) => {
    const frame = canvas.getBoundingClientRect();
    const boxes = [...canvas.querySelectorAll(".conclusion, .rule, .reference, .more")].map((part) => {
      const range = new Range();
      range.selectNodeContents(part);
      return { text: part.textContent, box: range.getBoundingClientRect() };
    });
    const clashing = boxes.filter(
      ({ box }, index) =>
        box.left < frame.left ||
        box.right > frame.right ||
        boxes
          .slice(0, index)
          .some(
            ({ box: other }) =>
              Math.min(box.right, other.right) - Math.max(box.left, other.left) > 1 &&
              Math.min(box.bottom, other.bottom) - Math.max(box.top, other.top) > 1,
          ),
    );
    return clashing.map(({ text }) => text);
  });

test("thirty steps are all open at once, and fit as an outline and as a tree, on a phone too", async () => {
  for (const options of [{}, PHONE]) {
    const fits = async (page: Page) => {
      await page.click("#thirty .derivation");
      const steps = parseInt((await textsOf(page, "#thirty .derivation small"))[0]);
      assert.ok(steps >= 30);
      for (const view of [".as-outline", ".as-tree", ".close-all", ".open-all"]) {
        await page.click(view);
        assert.is(await page.locator(".node").count(), view === ".close-all" ? 1 : steps);
        assert.equal(await clashesIn(page), []);
      }
      assert.equal(
        (await textsOf(page, ".reference")).sort(),
        (await textsOf(page, ".tree figcaption")).sort(),
      );
    };
    await on("modules/reading.html", fits, options);
  }
});

test("the keyboard goes through a tall derivation, and a reader can start from any step", () =>
  on("modules/large.html", async (page) => {
    const selected = () => page.$eval(".selected", (step) => step.closest<HTMLElement>(".node").dataset.node);
    await page.click("#tall .derivation");
    await page.click("[data-node='59'] .conclusion");
    for (const key of ["ArrowDown", "ArrowRight", "ArrowUp"]) await page.keyboard.press(key);
    assert.is(await selected(), "60");
    await page.click(".as-tree");
    await page.focus(".selected");
    await page.keyboard.press("ArrowUp");
    assert.equal([await selected(), await page.locator(".tree").count()], ["61", 3]);
    await page.keyboard.press("ArrowDown");
    await page.click(".zoom");
    assert.equal(await textsOf(page, ".rule"), ["name_apart", "sym"]);
    await page.click(".back");
    assert.is(await page.locator(".node").count(), 61);
  }));

test("a derivation folds, and leads to the lemmas that it cites", () =>
  on("modules/basics.html", async (page) => {
    await page.click("#again .derivation");
    await page.click(".node:has(.rule:text-is('private_name')) .conclusion");
    assert.match(await page.getAttribute(".detail a", "href"), /std\.privacy\.html#private_name$/);
    await page.click("#hidden .derivation");
    await page.click("#hidden .rule:text-is('equiv_rel')");
    assert.is(await page.locator("#hidden .node").count(), 1);
    await page.click("#hidden .more");
    assert.equal((await textsOf(page, "#hidden .reason")).slice(0, 2), ["equiv_rel 2", "rel_nu_left 3"]);
  }));

test("a statement is laid out to the width, with its links, and its differences marked", () =>
  on("modules/reading.html", async (page) => {
    const linesAt = async (width: number) => {
      const before = await page.getAttribute("#near .statement", "data-columns");
      await page.setViewportSize({ width, height: 800 });
      const fitted = page.locator(`#near .statement[data-columns]:not([data-columns="${before}"])`);
      return {
        lines: (await fitted.textContent()).split("\n"),
        columns: Number(await fitted.getAttribute("data-columns")),
      };
    };
    const [wide, narrow] = [await linesAt(900), await linesAt(400)];
    assert.ok(narrow.lines.length > wide.lines.length);
    for (const { lines, columns } of [wide, narrow])
      assert.ok(lines.every((line) => line.length <= columns) && lines.some((line) => line.startsWith("≉")));
    assert.equal(await textsOf(page, "#near .statement mark"), ["a", "b"]);
    assert.equal(await textsOf(page, "#near .statement a[href$='def-never']"), ["never", "never"]);
  }));

test("a goal shows its hypotheses, and types by their names", () =>
  on("modules/models.html", async (page) => {
    await page.click("#round_trip .stop");
    const [goal] = await textsOf(page, ".state .judgement");
    assert.match(goal.replace(/\s+/g, " "), /dec : ν → Box o → o, \(sound : ∀.*≈ m\) ⊢/);
  }));

test("a formula is typeset in KaTeX's fonts, with no request that leaves the site", () =>
  on("modules/reading.html", async (page) => {
    assert.equal(await textsOf(page, ".lead .katex-html"), ["νn.M"]);
    const loaded = await page.evaluate(async () =>
      [...(await document.fonts.ready)]
        .filter(({ status }) => status === "loaded")
        .map(({ family }) => family),
    );
    assert.ok(loaded.includes("KaTeX_Math"), loaded.join());
  }));

test("nesting of 2,000 shows its goals, tree and runs", () =>
  on("modules/deep.html", async (page) => {
    assert.equal(await textsOf(page, "article .badge"), ["proved", "proved"]);
    await page.click("#deep .goals");
    assert.match((await textsOf(page, ".state .judgement"))[0], /^⊢ if true\s+then\s.*….*\s≡ true$/s);
    await page.click("#deep .derivation");
    assert.match(
      (await textsOf(page, ".conclusion"))[0].replace(/\s+/g, " "),
      /^⊢ if true then .{0,1200} ≡ true$/,
    );
    assert.equal(await textsOf(page, "#deep_run tfoot code"), ["true", "false"]);
  }));

test("search works from the keyboard", () =>
  on("index.html", async (page) => {
    await page.keyboard.press("/");
    await page.keyboard.type("nobody guesses");
    await page.waitForSelector("[aria-selected] strong:text-is('hidden')");
    await page.keyboard.press("Enter");
    await page.waitForURL(/basics\.html#hidden$/);
  }));

test("search finds a goal, and Enter waits for the results of what was typed", () =>
  on("index.html", async (page) => {
    assert.ok((await search(page, "νk. λy. y = k ≈ λy. false")).includes("hidden"));
    const release = await holdWorkers(page);
    await page.fill("[type=search]", "sharing");
    await page.keyboard.press("Enter");
    assert.is(await page.textContent(".found [role=status]"), "Searching…");
    await release();
    await page.waitForURL(/basics\.html#sharing$/);
  }));

test("long names are whole in a tree and in a span, and long formulas scroll", async () => {
  for (const options of [{}, PHONE]) {
    const shows = async (page: Page) => {
      await page.click("#citing .derivation");
      await page.click(".as-tree");
      assert.equal(await clashesIn(page), []);
      const cut = await page.$$eval(".rule, .names span", (names) =>
        names.filter((name) => name.scrollWidth > name.clientWidth + 1).map((name) => name.textContent),
      );
      assert.equal(cut, []);
      assert.ok((await page.locator("#spanned figcaption").boundingBox()).x > 0);
      const endsInView = await page.$$eval(".lead .katex-html, #spanned .names.right", (wide) =>
        wide.map((element) => {
          let frame = element.parentElement;
          while (getComputedStyle(frame).overflowX !== "auto") frame = frame.parentElement;
          frame.scrollLeft = frame.scrollWidth;
          return element.lastElementChild.getBoundingClientRect().right <= innerWidth;
        }),
      );
      assert.equal(endsInView, [true, true, true]);
    };
    await on("modules/wide.html", shows, options);
  }
});

test("hostile text stays text", async () => {
  for (const address of [
    "index.html",
    "modules/hostile.html",
    "source/hostile.html",
    "playground.html#file=scripts/hostile.nup",
  ]) {
    await on(address, async (page) => {
      if (address.startsWith("playground")) await page.waitForSelector(".inline-problem");
      await page.fill("[type=search]", "injected");
      await page.waitForSelector("[role=option]");
      assert.is(await page.locator("#injected, body script, main img[src], [onclick]").count(), 0, address);
      assert.ok((await page.title()).endsWith(MARKUP));
      const text = await page.textContent("main");
      assert.ok(text.includes(MARKUP) && !text.includes("\u202E"), address);
      const links = await page.$$eval("a[href]", (anchors: HTMLAnchorElement[]) =>
        anchors.map(({ href }) => href),
      );
      const top = pathToFileURL(folder).href;
      assert.equal(
        links.filter((link) => !link.startsWith(top) && !link.startsWith("https://example.invalid/")),
        [],
      );
    });
  }
});

test("the theme follows the system until it is switched, and is remembered", () =>
  on(
    "index.html",
    async (page) => {
      const isDark = () =>
        page.evaluate(() => parseInt(getComputedStyle(document.body).backgroundColor.slice(4)) < 128);
      assert.ok(await isDark());
      await page.click(".theme");
      await page.reload();
      assert.not.ok(await isDark());
    },
    { colorScheme: "dark" },
  ));

test("nothing is wider than a phone", async () => {
  for (const address of [
    "index.html",
    "modules/basics.html",
    "modules/faulty.html",
    "modules/models.html",
    "modules/wide.html",
    "source/deep.html",
    "playground.html",
  ]) {
    const fits = async (page: Page) => {
      for (const toggle of await page.locator(".toggle").all()) await toggle.tap();
      assert.is(
        await page.evaluate(() => document.documentElement.scrollWidth),
        PHONE.viewport.width,
        address,
      );
    };
    await on(address, fits, PHONE);
  }
});

test("a missing data file is reported", async () => {
  const broken = siteOf({ "a.nup": "theorem t : true ≡ true by refl" }).folder;
  rmSync(join(broken, "data"), { recursive: true });
  const page = await browser.newPage();
  await page.goto(pathToFileURL(join(broken, "modules/a.html")).href);
  await page.click(".goals");
  assert.match((await textsOf(page, ".notice"))[0], /data\/a\.0\.\w+\.js could not be loaded/);
});

test("a site that is published again never shows a page with another's data", async () => {
  const first = "theorem old : true ≡ true by refl\n";
  const kept = "theorem kept : false ≡ false by refl\n";
  const site = siteOf({ "a.nup": first + kept }).folder;
  const server = await serve(site);
  const context = await browser.newContext();
  const open = async () => {
    const page = await context.newPage();
    await page.goto(`${server.top}modules/a.html`);
    return page;
  };
  const goalOfKept = async (page: Page) => {
    await page.click("#kept .goals");
    return (await textsOf(page, "#kept :is(.state .judgement, .notice)"))[0];
  };
  try {
    const page = await open();
    assert.equal([await goalOfKept(page), await search(page, "old")], ["⊢ false ≡ false", ["old"]]);
    const data = (): string => join(site, "data", readdirSync(join(site, "data"))[0]);
    const earlier = readFileSync(data());
    const publish = (text: string) => {
      writeFileSync(join(site, "../a.nup"), text);
      nuproof(["doc", "a.nup", "-o", site], { cwd: join(site, "..") });
    };
    publish(kept + first.replace("old", "later"));
    await page.reload();
    assert.is(await goalOfKept(page), "⊢ false ≡ false");
    assert.equal([await search(page, "old"), await search(page, "later")], [[], ["later"]]);
    // As from a host that answers with what it has.
    publish(kept);
    writeFileSync(data(), earlier);
    await page.reload();
    assert.match(await goalOfKept(page), "reload this page");
  } finally {
    await context.close();
    server.close();
  }
});

test.run();
