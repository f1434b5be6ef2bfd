// How the labels of a certificate are printed, so that no statement reads as another. Nothing is refused for its
// looks, since a script may join look-alikes through definitions and imports.
import { appearance } from "./appearance.ts";
import { RESERVED, RESERVED_FOR_STATE } from "./labels.ts";

const ASCII = /^[\w']*$/;

/** Letters that may stand beside Latin ones, because `appearance` knows which of them have a double. */
const ALPHABETIC =
  /[\w'À-ÖØ-öø-ıĴ-ķĹ-ľŁ-ňŊ-žƠơƯưȘ-țḀ-ẕẠ-ỹµΆ-ώϐ-ϑϕϖϱ-ϳϵЀ-џҐґҮһӀӏԁԛԝԱ-Ֆա-ֆɡ₀-₉ₐ-ₜᵢ-ᵥⱼℂℋ-ℓℕℙ-ℝℤℬℰℱℳℵＡ-Ｚａ-ｚ\u{1D400}-\u{1D6A3}]|[\u0300-\u030C\u20D7]/u;

/** Scripts whose words are printed as they are, unless they are mixed with Latin letters. */
const OTHER_SCRIPT =
  /[\p{sc=Han}\p{scx=Hira}\p{scx=Kana}\p{sc=Hang}\p{sc=Arab}\p{sc=Hebr}\p{sc=Deva}\p{sc=Beng}\p{sc=Taml}\p{sc=Thai}\p{sc=Geor}]/u;

/** Words of those scripts that are drawn like `=`, `≡`, `o`, `l` or punctuation. */
const LIKE_A_SYMBOL =
  /^(?:[一二三丨丶丿ニノハーヽㅡㅣㅇ〇סוןיהاهە]|[\uFB50-\uFDFF\uFE70-\uFEFF\uFF66-\uFFDC])[\d']*$/u;

/** A label in which each letter that could pass for something else is replaced by its number, as in `u13AA`. */
function legible(label: string): string {
  const mayBeForeign = !/[A-Za-z]/.test(label) && !LIKE_A_SYMBOL.test(label);
  return label.replace(/[^\w']/gu, (letter) =>
    ALPHABETIC.test(letter) || (mayBeForeign && OTHER_SCRIPT.test(letter))
      ? letter
      : `u${(letter.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`,
  );
}

/** A dot on `i` adds nothing, and the dotless `ı` is easily taken for it. */
function look(label: string): string {
  return appearance(label)
    .replace(/ı/gu, "i")
    .replace(/(?<=[ij])\u0307/gu, "");
}

/** Bold letters and small marks do not stop a word from reading as `true`. */
function readsAs(words: ReadonlySet<string>, label: string): boolean {
  return words.has(look(label.normalize("NFKC")).replace(/\p{M}/gu, ""));
}

export class Spelling {
  /** For each look of a stem, the first spelling that had it. */
  readonly #stems = new Map<string, string>();
  readonly #unique = new Map<string, string>();
  readonly #looks = new Set<string>();
  #clashes = 0;

  /** Look-alikes get one spelling, so that the printer numbers them apart as it does equal labels. */
  ofAtom(written: string, mayHaveState: boolean = false): string {
    const plain = ASCII.test(written);
    const label = plain ? written : legible(written);
    let end = label.length;
    while (/\d/.test(label.charAt(end - 1))) end--;
    const stem = label.slice(0, end);
    const key = plain ? stem : look(stem);
    const first = this.#stems.get(key) ?? stem;
    this.#stems.set(key, first);
    const shown = first + label.slice(end);
    const isAsWritten = plain && shown === written;
    const isReserved =
      (!isAsWritten && readsAs(RESERVED, shown)) ||
      (mayHaveState && (isAsWritten ? RESERVED_FOR_STATE.has(shown) : readsAs(RESERVED_FOR_STATE, shown)));
    return isReserved ? `${shown}1` : shown;
  }

  /** For a theorem or a type variable, which its label identifies. One that looks like an earlier one is numbered. */
  ofUnique(written: string): string {
    let shown = this.#unique.get(written);
    if (shown !== undefined) return shown;
    const label = legible(written);
    for (shown = label; this.#looks.has(look(shown));) shown = `${label}_${++this.#clashes}`;
    this.#looks.add(look(shown));
    this.#unique.set(written, shown);
    return shown;
  }
}
