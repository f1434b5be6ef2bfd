import { moduleComment } from "../../syntax/declarations.ts";
import { count } from "../../syntax/problem.ts";
import { tag, type Content, type Html } from "../html.ts";
import { highlighted, withCode } from "../views/code.ts";
import { errorBadge, tally } from "../views/status.ts";
import { pageOf, rowsOf, type Catalogue, type Chapter } from "./catalogue.ts";
import type { Page } from "./layout.ts";
import { summaryOf } from "./markdown.ts";
import { chapterBadges } from "./module.ts";

const NOTATION = [
  ["νn. M", "Makes a new name `n`, and runs `M`."],
  ["M ≡ N", "The equational rules make the two terms equal."],
  ["M ≈ N", "No program can tell the two terms apart."],
  ["M ≉ N", "Some program tells them apart. Its two runs are shown side by side."],
  ["M ~[a^b, <c] N", "Related under a span: `a` on the left is `b` on the right, and `c` is private."],
  ["(h : M ≈ N) ⊢", "A hypothesis: the statement holds for the names and values that satisfy it."],
  ["M[x]", "Any term, which may mention `x`. Likewise `'a` is any type."],
] as const;

function chapterCard(chapter: Chapter): Html {
  return tag(
    "li",
    {},
    tag("h3", {}, tag("a", { href: pageOf(chapter) }, chapter.name)),
    tag("p", {}, summaryOf(moduleComment(chapter.module.source.text)?.text, 200)),
    tag("p.facts", {}, chapterBadges(chapter)),
  );
}

function shelf(title: string, chapters: readonly Chapter[]): Content {
  return chapters.length > 0 && [tag("h2", {}, title), tag("ul.shelf", {}, chapters.map(chapterCard))];
}

/** `ways` are the places to start from, by their titles. */
export function homePage({ chapters }: Catalogue, title: string, ways: ReadonlyMap<string, string>): Page {
  const requested = chapters.filter((chapter) => chapter.requested);
  const imported = chapters.filter((chapter) => !chapter.requested);
  const rows = requested.flatMap(rowsOf);
  const notation = NOTATION.map(([form, meaning]) => [
    tag("dt", {}, tag("code", {}, highlighted(form))),
    tag("dd", {}, withCode(meaning)),
  ]);
  return {
    title: undefined,
    top: "",
    kind: "home",
    content: [
      tag(
        "header.title",
        {},
        tag("h1", {}, title),
        tag(
          "p.lead",
          {},
          `${count(rows.length, "theorem")} in ${count(requested.length, "module")}. `,
          "Choose a tactic in any proof to see the goal that it leaves, or write your own in the ",
          tag("a", { href: "playground.html" }, "playground"),
          ".",
        ),
        tag("p.facts", {}, tally(rows), errorBadge(chapters.flatMap(({ problems }) => problems))),
        tag(
          "p.ways",
          {},
          [...ways].map(([text, href]) => tag("a", { href }, text)),
        ),
      ),
      shelf("Modules", requested),
      shelf("Imported modules", imported),
      chapters.some(({ module }) => module.calculus.logic !== undefined) && [
        tag("h2", {}, "Reading a statement"),
        tag("dl.notation", {}, notation),
      ],
    ],
  };
}
