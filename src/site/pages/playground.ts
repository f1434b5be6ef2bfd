import { SYMBOL_NAMES } from "../../editor/symbols.ts";
import { tag, type Html } from "../html.ts";
import type { Page } from "./layout.ts";

const ON_KEYS = ["lambda", "nu", "to", "times", "forall", "vdash", "equiv", "approx", "napprox"];

function symbolKey(name: string): Html {
  const symbol = SYMBOL_NAMES[name];
  return tag("button", { "data-symbol": symbol, title: `\\${name}`, "aria-label": `Insert ${name}` }, symbol);
}

/** Where the playground opens one of its scripts. */
export function playgroundAddress(file: string): string {
  return `playground.html#${new URLSearchParams({ file }).toString()}`;
}

export function playgroundPage(): Page {
  const pane = (name: string, title: string): Html =>
    tag("section", {}, tag("h2.label", {}, title), tag("div", { id: `play-${name}` }));
  return {
    title: "Playground",
    top: "",
    kind: "playground",
    content: [
      tag("h1.unseen", {}, "Playground"),
      tag(
        "div.controls",
        {},
        tag("label.label", { for: "play-examples" }, "Examples"),
        tag("select", { id: "play-examples", "aria-label": "Examples, exercises and drafts" }),
        tag("button", { id: "play-new" }, "New script"),
        tag("div.keys", { id: "play-keys", role: "group", "aria-label": "Symbols" }, ON_KEYS.map(symbolKey)),
        tag("button", { id: "play-share" }, "Copy link"),
        tag("button", { id: "play-save" }, "Download"),
      ),
      tag("p.notice", { id: "play-notice", role: "alert" }),
      tag("noscript", {}, tag("p.notice", {}, "The playground needs JavaScript.")),
      tag(
        "div.panes",
        {},
        tag(
          "div.sheet",
          {},
          tag(
            "div.file-bar",
            {},
            tag("code", { id: "play-file", title: "The name of this script. Its imports count from here" }),
            tag("button", { id: "play-delete", hidden: true }, "Delete draft"),
            tag("p.facts", { id: "play-status", role: "status" }),
          ),
          tag("p", { id: "play-grade", role: "status" }),
          tag("div", { id: "play-editor" }),
        ),
        tag(
          "aside",
          { tabindex: 0, "aria-label": "Goals and problems" },
          tag("section", { id: "play-exercise" }),
          pane("goals", "At the cursor"),
          pane("problems", "Problems"),
        ),
      ),
    ],
  };
}
