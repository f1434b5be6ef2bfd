// Pieces of TeX with an estimate of their width, by which lines are broken and trees are cut before TeX runs.

export interface Box {
  readonly tex: string;
  /** In ems. */
  readonly width: number;
}

export function box(tex: string, width: number): Box {
  // A command that is a word would run into a letter after it.
  return { tex: /\\[A-Za-z]+$/.test(tex.slice(-20)) ? `${tex} ` : tex, width };
}

export const NOTHING = box("", 0);

/** The parts side by side, with `between` between them. */
export function row(parts: readonly Box[], between: Box = NOTHING): Box {
  let [tex, width] = ["", 0];
  parts.forEach((part, index) => {
    tex += index === 0 ? part.tex : between.tex + part.tex;
    width += index === 0 ? part.width : between.width + part.width;
  });
  return { tex, width };
}

export function widest(lines: readonly Box[]): number {
  return lines.reduce((most, { width }) => Math.max(most, width), 0);
}

export function indented(line: Box, ems: number): Box {
  return ems === 0 ? line : box(`\\hspace*{${ems.toFixed(1)}em}${line.tex}`, line.width + ems);
}

/** As many parts on each line as fit. Lines after the first start `hang` ems in. */
export function filled(parts: readonly Box[], width: number, hang: number = 1): Box[] {
  const lines: Box[][] = [[]];
  let used = 0;
  for (const part of parts) {
    if (used + part.width > width && used > hang) {
      lines.push([]);
      used = hang;
    }
    lines.at(-1)?.push(part);
    used += part.width;
  }
  return lines.map((line, index) => indented(row(line), index === 0 ? 0 : hang));
}
