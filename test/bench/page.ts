// Puts the tables that a benchmark prints into the manual.

const TABLE = /^#+ (.+)\n\n((?:\|.*\n)+)/gm;

/** The page, with each printed table in place of the first one under the heading of the same title. */
export function withTables(page: string, printed: string): string {
  let text = page;
  for (const [, title, table] of printed.matchAll(TABLE)) {
    const sections = text.split(/^(?=#+ )/m);
    const at = sections.findIndex(
      (section) => /^#+ (.+)/.exec(section)?.[1] === title && /^\|/m.test(section),
    );
    if (at < 0) throw new Error(`The page has no table under the heading "${title}".`);
    text = sections
      .with(
        at,
        sections[at].replace(/^(?:\|.*\n)+/m, () => table),
      )
      .join("");
  }
  return text;
}
