// Letters that look like others. Scripts and certificates both need to know, so it is kept with the lower of the two.

/** Only letters that common fonts draw alike. `α` beside `a`, and `ρ` beside `p`, are ordinary mathematics. */
const TWINS = [
  [
    "\u0430\u0435\u043E\u0440\u0441\u0443\u0445\u0455\u0456\u0458\u04BB\u04CF\u0501\u051B\u051D",
    "aeopcyxsijhldqw",
  ],
  [
    "\u0410\u0412\u0415\u041A\u041C\u041D\u041E\u0420\u0421\u0422\u0425\u0405\u0406\u0408\u04AE\u04C0",
    "ABEKMHOPCTXSIJYI",
  ],
  ["\u0391\u0392\u0395\u0396\u0397\u0399\u039A\u039C\u039D\u039F\u03A1\u03A4\u03A5\u03A7", "ABEZHIKMNOPTYX"],
  ["\u03BF\u03F2\u03F3\u0585\u057D\u0578\u0570\u0261\u00B5", "ocjounhg\u03BC"],
] as const;

/** Full-width, italic, sans-serif and monospace letters. Bold, script and the like are used to differ. */
const STYLED =
  "\\uFF21-\\uFF3A\\uFF41-\\uFF5A\\u210E\\u{1D434}-\\u{1D467}\\u{1D5A0}-\\u{1D5D3}\\u{1D608}-\\u{1D63B}\\u{1D670}-\\u{1D6A3}";

export const DOUBLE = new RegExp(`[${TWINS.map(([letters]) => letters).join("")}${STYLED}]`, "gu");

function plainLetter(letter: string): string {
  const twins = TWINS.find(([letters]) => letters.includes(letter));
  return twins?.[1].charAt(twins[0].indexOf(letter)) ?? letter.normalize("NFKC");
}

/** The same for words that look the same. */
export function appearance(word: string): string {
  return word.normalize("NFD").replace(DOUBLE, plainLetter);
}
