// Any character, as ASCII that TeX's own fonts can set. Nothing that a user wrote reaches TeX except through here.
import { codePointName } from "../syntax/code-point.ts";
import { box, row, type Box } from "./box.ts";

/** From a text that lists each character and then its command, which is written without the backslash. */
function commands(listed: string): Map<string, string> {
  return new Map(listed.split(/\s+/).map((entry) => [entry.charAt(0), `\\${entry.slice(1)}`]));
}

export const GREEK =
  commands(`αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ϑvartheta ιiota
  κkappa λlambda μmu νnu ξxi πpi ρrho ςvarsigma σsigma τtau υupsilon φvarphi ϕphi χchi ψpsi ωomega
  ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega`);

/** TeX has no commands for the Greek letters that look like Latin ones. */
const [GREEK_TWINS, LATIN_TWINS] = ["ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo"];

export const SYMBOLS = commands(`→to ←leftarrow ↔leftrightarrow ↦mapsto ⇒Rightarrow ⇐Leftarrow ⇔Leftrightarrow
  ⇓Downarrow ⇌rightleftharpoons ⊢vdash ⊨models ≡equiv ≈approx ≉not\\approx ≢not\\equiv ≠neq ∼sim ≃simeq ≅cong ≤leq
  ≥geq ×times ¬neg ∧wedge ∨vee ∀forall ∃exists ∈in ∉notin ∅emptyset ∪cup ∩cap ⊂subset ⊆subseteq ⊕oplus ⊗otimes ∘circ
  ·cdot •bullet ±pm ∞infty ∇nabla □square ⊥bot ⊤top ⟨langle ⟩rangle …ldots ′prime §S ¶P †dagger`);

const LETTERS = commands("ßss æae ÆAE œoe ŒOE øo ØO łl ŁL ıi");

/** Letters that the fonts lack, and that are put together from their parts. */
const BUILT_LETTERS = commands(
  String.raw`đnuStroke{d}{.3}{1.1} ĐnuStroke{D}{-.2}{.8} ÐnuStroke{D}{-.2}{.8} ħnuStroke{h}{-.2}{1.1} ĦnuStroke{H}{0}{1.1}
  ðensuremath{\eth} þnuThorn ŋnuEng ənuTurned{e} ǝnuTurned{e} ɔnuTurned{c} ɛensuremath{\varepsilon} ȷj ℓensuremath{\ell}
  ґnuHorn{\nuCyrillic{103}} ҐnuHorn{\nuCyrillic{71}}`,
);

/** For each combining mark, its command. */
const ACCENTS = commands(
  "\u0300` \u0301' \u0302^ \u0303~ \u0304= \u0305= \u0306u \u0307. \u0308\" \u0309nuHook \u030Ar \u030BH \u030Cv \u20D7nuArrow",
);
const MARKS_BELOW = commands("\u031BnuHorn \u0323d \u0326nuComma \u0327c \u0328nuOgonek \u0331b \u0332b");
/** Latin and Cyrillic letters that lose their dot under an accent. */
const DOTLESS = commands("ii jj \u0456i \u0458j");
const MOST_MARKS = 3;

/** Unicode's mathematical alphabets, each with the font that has its letters. */
const ALPHABETS: readonly (readonly [letters: RegExp, font: string])[] = [
  [/[𝐀-𝐳𝟎-𝟗]/u, "mathbf"],
  [/[𝑨-𝒛]/u, "boldsymbol"],
  [/[𝒜-𝒵ℬℰℱℋℐℒℳℛ]/u, "mathcal"],
  [/[𝔄-𝔷ℭℌℑℜℨ]/u, "mathfrak"],
  [/[𝔸-𝕐ℂℍℕℙℚℝℤ]/u, "mathbb"],
  [/[𝖠-𝗓]/u, "mathsf"],
  [/[𝙰-𝚣]/u, "mathtt"],
];

/** The Cyrillic fonts of the American Mathematical Society, in the order of their positions. */
const CYRILLIC =
  "ЊЉЏЭІЄЂЋњљџэієђћЮЖЙЁ  ЅЯюжйё  ѕя" +
  " ".repeat(33) +
  "АБЦДЕФГХИЈКЛМНОПЧРСТУВЩШЫЗ   ЬЪ абцдефгхијклмнопчрстувщшыз   ьъ";

/** TeX's text fonts lack some of these, and would join others into ligatures. */
const PUNCTUATION = new Map(
  Object.entries({
    "\\": "$\\backslash$",
    "{": "$\\{$",
    "}": "$\\}$",
    "<": "$<$",
    ">": "$>$",
    "|": "$|$",
    "~": "$\\sim$",
    "^": "\\^{}",
    _: "\\_",
    "#": "\\#",
    "%": "\\%",
    "&": "\\&",
    $: "$\\mathdollar$",
    '"': "\\texttt{\\char34}",
    "`": "{}`",
    "'": "'{}",
    "-": "-{}",
    "‘": "{}`",
    "’": "'",
    "“": "{}``",
    "”": "''",
    "–": "{--}",
    "—": "{---}",
    "−": "$-$",
    "«": "$\\ll$",
    "»": "$\\gg$",
    "¿": "?`",
    "¡": "!`",
    "°": "$^\\circ$",
  }),
);

const SUBSCRIPT = /[₀-₎ₐ-ₜᵢ-ᵪⱼ]/u;
const SUPERSCRIPT = /[ªº²³¹⁰-ⁿʰ-ʸˡ-ˣᴬ-ᵡᶜᶠᶻᶿ]/u;

/** As in Computer Modern's italics, to a tenth of an em. */
function widthOf(character: string): number {
  if ("fijlt.,:;()[]I".includes(character)) return 0.33;
  if ("mwMW".includes(character)) return 0.85;
  return /[A-Z]/.test(character) ? 0.74 : 0.49;
}

function plain(character: string): Box | undefined {
  const punctuation = PUNCTUATION.get(character);
  if (punctuation !== undefined) return box(punctuation, "_'-".includes(character) ? 0.37 : 0.8);
  if (/^[ -~]$/.test(character)) return box(character, widthOf(character));
  const letter = LETTERS.get(character) ?? BUILT_LETTERS.get(character);
  if (letter !== undefined) return box(`{${letter}}`, 0.8);
  const symbol =
    GREEK.get(character) ?? SYMBOLS.get(character) ?? LATIN_TWINS[GREEK_TWINS.indexOf(character)];
  if (symbol !== undefined) return box(`\${${symbol}}$`, SYMBOLS.has(character) ? 1 : 0.62);
  if (CYRILLIC.includes(character)) return box(`\\nuCyrillic{${CYRILLIC.indexOf(character)}}`, 0.62);
  return variant(character);
}

/** A character that is another one in a smaller size or a special font. */
function variant(character: string): Box | undefined {
  const usual = character.normalize("NFKC");
  if (usual === character) return undefined;
  const [, font] = ALPHABETS.find(([letters]) => letters.test(character)) ?? [];
  if (font !== undefined) return box(`$\\${font}{${usual}}$`, 0.8);
  const mark = SUBSCRIPT.test(character) ? "_" : SUPERSCRIPT.test(character) ? "^" : undefined;
  const small = mark && plain(usual);
  return small && box(`\${}${mark}{\\text{${small.tex}}}$`, 0.45);
}

function accented(character: string): Box | undefined {
  const [letter = "", ...marks] = character.normalize("NFD");
  const base = /\p{L}/u.test(letter) ? plain(letter) : undefined;
  const above = marks.flatMap((mark) => ACCENTS.get(mark) ?? []);
  const below = marks.flatMap((mark) => MARKS_BELOW.get(mark) ?? []);
  if (base === undefined || above.length + below.length < marks.length || marks.length > MOST_MARKS)
    return undefined;
  let tex = (above.length > 0 ? DOTLESS.get(letter) : undefined) ?? base.tex;
  // TeX itself can put one accent on one Latin letter.
  for (const accent of above)
    tex =
      /^\\?[A-Za-z]$/.test(tex) && accent.length === 2
        ? `${accent}{${tex}}`
        : `\\nuAccent{${accent}}{${tex}}`;
  for (const mark of below) tex = `${mark}{${tex}}`;
  return box(tex, base.width);
}

/** Each with the combining marks on it. */
export function charactersOf(written: string): string[] {
  return written.match(/[^]\p{M}{0,3}/gu) ?? [];
}

/** One character, for text mode. One that the fonts lack is shown as its code point, in a frame. */
function character(written: string): Box {
  const [first = "", ...marks] = written;
  const whole = (marks.length === 0 ? plain(written) : undefined) ?? accented(written);
  if (whole !== undefined) return whole;
  return marks.length === 0
    ? box(`\\nuMissing{${codePointName(written).slice(2)}}`, 2.2)
    : row([first, ...marks].map(character));
}

export function textOf(written: string): Box {
  return row(charactersOf(written).map(character));
}

/** A word longer than this many ems may be broken anywhere. */
const LONGEST_WORD = 12;

function words(written: string, set: (character: string) => Box): string {
  return written
    .split(/\s+/)
    .map((word) => {
      const letters = charactersOf(word).map(set);
      const whole = row(letters);
      return whole.width > LONGEST_WORD ? row(letters, box("\\nuBreak ", 0)).tex : whole.tex;
    })
    .join(" ");
}

/** Running text, which can always be broken into lines. */
export function prose(written: string): string {
  return words(written, character);
}

/** The same in the typewriter font, which has all of ASCII. */
export function code(written: string): string {
  const typed = (each: string): Box =>
    /^[!-~]$/.test(each)
      ? box(
          /[\\{}$&#^_%~`']/.test(each)
            ? `{\\char${each === "'" ? 13 : each === "`" ? 18 : each.charCodeAt(0)}}`
            : each,
          0.53,
        )
      : character(each);
  return `{\\nuCode{}${words(written, typed)}}`;
}
