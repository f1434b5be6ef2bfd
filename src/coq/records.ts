// A certificate as the checker in Coq reads it: see metatheory/Checker/Digits.v. A mistake here proves nothing false.

const RELATIONS = {
  equal: "IsEqual",
  equivalent: "IsEquivalent",
  distinct: "IsDistinct",
  related: "IsRelated",
  predicated: "IsPredicated",
} as const;

/** The tags of the records whose fields are all references. */
const TAGS = new Map<string, string>([
  ["arrow", "NewArrow"],
  ["product", "NewProduct"],
  ["true", "NewBoolean true"],
  ["false", "NewBoolean false"],
  ["unit", "NewUnit"],
  ["lam", "NewLam"],
  ["nu", "NewNu"],
  ["fst", "NewUnary First"],
  ["snd", "NewUnary Second"],
  ["app", "NewBinary Applying"],
  ["test", "NewBinary Testing"],
  ["pair", "NewBinary Pairing"],
  ["if", "NewIf"],
  ["assuming", "NewAssuming"],
  ...Object.entries(RELATIONS).map(([word, kind]) => [word, `NewSituation ${kind}`] as const),
]);

const GROUND_TYPES = new Map([
  ["bool", "TBool"],
  ["name", "TName"],
  ["unit", "TUnit"],
]);

/** A tag of Certificate.v, and references with `;` between their groups. Labels and hints are left behind. */
function translated([word = "", ...fields]: readonly string[]): [tag: string, references: readonly string[]] {
  switch (word) {
    case "type": {
      const ground = GROUND_TYPES.get(fields[0] as string);
      return [ground === undefined ? "NewTypeVariable" : `NewType ${ground}`, []];
    }
    case "name":
      return ["NewName", []];
    case "var":
      return ["NewVariable", fields.slice(1, 2)];
    case "theorem":
      return ["NewTheorem", fields.slice(1)];
    case "hypothesis":
      return [`NewHypothesis ${RELATIONS[fields[1] as keyof typeof RELATIONS]}`, fields.slice(2, 4)];
    case "set": {
      const signed = (sign: string): string[] =>
        fields.flatMap((field) => (field.startsWith(sign) ? [field.slice(1)] : []));
      return [
        "NewSet",
        [...fields.filter((field) => /^\d/.test(field)), ";", ...signed("+"), ";", ...signed("-")],
      ];
    }
    case "span": {
      if (fields.length === 0) return ["NewSpan", []];
      const tag = fields[1] === "-" ? "NewRightOnly" : fields[2] === "-" ? "NewLeftOnly" : "NewPair";
      return [tag, fields.filter((field) => field !== "-")];
    }
    default:
      return [TAGS.get(word) ?? `NewStep ${word}`, fields];
  }
}

const END_OF_RECORD = 0;
const END_OF_GROUP = 1;
const ROW = 16;
/** Each row nests the next, and Coq reads deep terms slowly. */
const ROWS_IN_A_PART = 128;

function asBytes(certificate: string): { tags: string[]; bytes: number[] } {
  const tags = new Map<string, number>();
  const bytes: number[] = [];
  function write(number: number, more: number = 0): void {
    if (number >= 128) write(number >> 7, 128);
    bytes.push((number & 127) + more);
  }
  for (const line of certificate.split("\n").slice(1, -2)) {
    const [tag, references] = translated(line.split(" "));
    if (!tags.has(tag)) tags.set(tag, tags.size + 1);
    write((tags.get(tag) as number) + 1);
    for (const reference of references) write(reference === ";" ? END_OF_GROUP : Number(reference) + 1);
    write(END_OF_RECORD);
  }
  return { tags: [...tags.keys()], bytes };
}

/**
 * Coq text that defines `certificate` as the result of checking one, given just as the encoder wrote it. The number
 * of each record is its line.
 */
export function replayText(certificate: string): string {
  const { tags, bytes } = asBytes(certificate);
  const parts: string[] = [];
  for (let at = 0; at < bytes.length;) {
    const rows: string[] = [];
    for (; at < bytes.length && rows.length < ROWS_IN_A_PART; at += ROW) {
      const row = Array.from({ length: ROW }, (_, offset) => bytes[at + offset] ?? END_OF_RECORD);
      rows.push(`(Row ${row.map((byte) => `x${byte.toString(16).padStart(2, "0")}`).join(" ")}\n`);
    }
    parts.push(`Definition part${parts.length} :=\n${rows.join("")}End${")".repeat(rows.length)}.\n`);
  }
  const list = (items: readonly string[]): string => `[${items.join(";\n   ")}]`;
  const names = parts.map((_, index) => `part${index}`);
  return `${parts.join("\n")}\nDefinition certificate := replay\n  ${list(tags)}\n  ${list(names)}.\n`;
}
