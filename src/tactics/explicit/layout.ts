// Lays out the lines of a proof.

export type Lines = readonly string[];

const WIDTH = 100;

export function indent(lines: Lines): string[] {
  return lines.map((line) => `  ${line}`);
}

/** `head { … }`, on one line if it is short. */
export function braced(head: string, lines: Lines): string[] {
  const opening = head === "" ? "{" : `${head} {`;
  const joined =
    lines.length <= 4 && lines.every((line) => !/[{}]|^\s|^calc /.test(line))
      ? `${opening} ${lines.join("; ")} }`
      : undefined;
  return joined !== undefined && joined.length <= WIDTH ? [joined] : [opening, ...indent(lines), "}"];
}

/** `head by …` */
export function justified(head: string, lines: Lines): string[] {
  const [only] = lines;
  return only !== undefined && lines.length === 1 ? [`${head} by ${only}`] : braced(`${head} by`, lines);
}

/** The proofs of several goals, each with its label if `case` can select it. */
export function branches(
  proofs: readonly { readonly label: string | undefined; readonly lines: Lines }[],
): string[] {
  const [first] = proofs;
  if (first === undefined || proofs.length === 1) return [...(first?.lines ?? [])];
  const tally = new Map<string, number>();
  for (const { lines } of proofs)
    if (lines.length === 1) tally.set(lines.join(), (tally.get(lines.join()) ?? 0) + 1);
  const selectable = proofs.every(({ label }) => label !== undefined);
  // The commonest one-line proof is given once, for all the goals that are left.
  const [common] =
    [...tally]
      .filter(([, times]) => times === proofs.length || (selectable && times > 1))
      .sort((one, other) => other[1] - one[1])[0] ?? [];
  const separate = proofs.filter(({ lines }) => lines.length > 1 || lines[0] !== common);
  // Without labels, the last goal is the only one left, and needs no braces.
  const tail = common !== undefined ? [`all ${common}`] : selectable ? [] : (separate.pop()?.lines ?? []);
  return [
    ...separate.flatMap(({ label, lines }) => braced(selectable ? `case ${label ?? ""}` : "", lines)),
    ...tail,
  ];
}
