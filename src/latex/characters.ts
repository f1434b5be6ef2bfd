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

/** For each combining mark, its command. */
const ACCENTS = commands(
  "\u0300` \u0301' \u0302^ \u0303~ \u0304= \u0306u \u0307. \u0308\" \u030Ar \u030BH \u030Cv \u0323d \u0327c \u0331b",
);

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

const [SUBSCRIPTS, SUPERSCRIPTS] = ["₀₁₂₃₄₅₆₇₈₉", "⁰¹²³⁴⁵⁶⁷⁸⁹"];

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
  const letter = LETTERS.get(character);
  if (letter !== undefined) return box(`{${letter}}`, 0.8);
  const symbol =
    GREEK.get(character) ?? SYMBOLS.get(character) ?? LATIN_TWINS[GREEK_TWINS.indexOf(character)];
  if (symbol !== undefined) return box(`\${${symbol}}$`, SYMBOLS.has(character) ? 1 : 0.62);
  if (CYRILLIC.includes(character)) return box(`\\nuCyrillic{${CYRILLIC.indexOf(character)}}`, 0.62);
  if (SUBSCRIPTS.includes(character)) return box(`\${}_${SUBSCRIPTS.indexOf(character)}$`, 0.45);
  if (SUPERSCRIPTS.includes(character)) return box(`\${}^${SUPERSCRIPTS.indexOf(character)}$`, 0.45);
  return undefined;
}

function accented(character: string): Box | undefined {
  const [letter = "", mark = "", ...more] = character.normalize("NFD");
  const [base, accent] = [/\p{L}/u.test(letter) ? plain(letter) : undefined, ACCENTS.get(mark)];
  if (base === undefined || accent === undefined || more.length > 0) return undefined;
  if (/[A-Za-z]/.test(letter))
    return box(`${accent}{${letter === "i" && !/[a-d]/.test(accent) ? "\\i" : letter}}`, base.width);
  return box(`\\nuAccent{${accent}}{${base.tex}}`, base.width);
}

/** One character, for text mode. One that the fonts lack is shown as its code point, in a frame. */
export function character(written: string): Box {
  return plain(written) ?? accented(written) ?? box(`\\nuMissing{${codePointName(written).slice(2)}}`, 2.2);
}

export function textOf(written: string): Box {
  return row(Array.from(written, character));
}

/** A word longer than this many ems may be broken anywhere. */
const LONGEST_WORD = 12;

function words(written: string, set: (character: string) => Box): string {
  return written
    .split(/\s+/)
    .map((word) => {
      const letters = Array.from(word, set);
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
