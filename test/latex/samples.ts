// Scripts that are hard to typeset.
import fc from "fast-check";

const each = (size: number, item: (index: number) => string, between = " ") =>
  Array.from({ length: size }, (_, index) => item(index)).join(between);

const ASCII = each(94, (index) => String.fromCharCode(33 + index), "");
const LONG = "very_long_".repeat(30);

export const HOSTILE = String.raw`--| # A heading with \end{document} and 100% of #1 & ~ ^ _ { }
--| \input{absent} \write18{echo} ^^5cinput ^^M \catcode${"`"}\@=0 }}}} $ "quoted" <b> a|b -- <<x>> !${"`"} ?${"`"}
--|
--| ${ASCII} and ${"``"} ${ASCII} ${"``"} and ***${ASCII.replace(/[*_`\\]/g, "")}a***
--|
--| Safe: $\nu n.\, M_1 \approx_{\sigma \to \tau} x^2_i{}' \frac{a}{b} \mathit{if}$, $x_1_2^3^4''$, $λx. ν$ and
--| $$\widehat{n} \oplus \text{some text} ${each(12, (index) => `+ x_{${index}}`)}$$
--| $${"\\overleftarrow".repeat(5)} x$ $${"\\hat".repeat(5)} x$ $${"\\sqrt".repeat(30)} x$ $\not$ $\mathbb{1}$ --strict
--| Unsafe: $\input{absent}$, $\def\x{\x}\x$, $a & b$, $x^$, $}{$, $\frac{a}$, $%$, $\left($, $^^5c$; $5 or $6.
--|
--| Émile Gödel, Łukasiewicz, Straße, Dvořák, Việt. Привет, мир: ёж, Її, съезд, цех. Καλημέρα κόσμε, ΩΜΕΓΑ.
--| ą ę Ą į ų ș ț đ Đ ħ ð þ ŋ ə ơ ư ả ǘ ǫ ґ ў ΐ xₙ xᵢ yⁿ x⁻¹ x̂ v⃗ 𝒳 𝔤 𝐱 ${"$"}{\hat{x}'}^2$ $\sqrt[3]{x}$
--| 名前は秘密です。 שלום مرحبا नमस्ते 🙂👩‍🔬 ☃ ℕ x₁ y² &#x202E; &#0; &#27; a${"\u0301\u0302\u0007"}b _Курсив **жирный**_ ${"`код ж 名 é`"}
--|
--| ${"W".repeat(500)} ${"名".repeat(200)} [a link](https://example.org/${"a%20_#".repeat(40)}) <https://example.org/~x>
--| ![a picture](absent.png) ~~struck~~ ${"*a **b ".repeat(40)}${"c** d* ".repeat(40)}\
--| after a break
--|
${each(12, (depth) => `--| ${"  ".repeat(depth)}- [level] ${depth}`, "\n")}
--|
--| 123456789. numbered
--| 1. > quoted
--|
--| | a | b |
--| |---|---|
--| | & | \\ |
--|
--| ${"```"}
--| \end{verbatim} λx:ν. x ${"m".repeat(300)}
--|
--| ${" ".repeat(200)}far in
--| ${"```"}

type Größe_Тип 'α_1 = ν → 'α_1

--| [A bracket first]
def 鍵_é (ключ : ν) : Größe_Тип o = λσ'''. σ''' = ключ

def ${LONG} = λ${LONG}x:ν. ${LONG}x
def same = ${LONG}

theorem теорема_名前' : {_, a_b, x1''}, (ü_h : a_b = x1'' ≈ false) ⊢ 鍵_é a_b x1'' ≈ false
proof
  calc
    ≡ x1'' = a_b by simp -- 100% \bye
    ≈ false by { auto }
qed

theorem ${LONG}t : ν${LONG}k ${"名".repeat(40)}. λx:ν. same x = ${LONG}k ≈ λx:ν. false by auto
theorem uses_it : ν${LONG}k m. λx:ν. same x = ${LONG}k ≈ λx:ν. false by apply ${LONG}t
theorem wide_type : f : ${"(o → ν) → ".repeat(40)}o ⊢ f ≡ f by refl
`;

const names = (size: number) => each(size, (index) => `n${index}`, ", ");

export const LARGE = `
theorem many_cases : {${names(60)}}, x : ν ⊢ x = x ≡ true by { cases x; all name_same }
theorem deep : ${each(30, () => "¬", "")}true ≡ true by eval
theorem long_term : f : ν → ν ⊢ (λy:ν. ${each(150, (index) => `let x${index} = f y in`)} y) ≡ λy:ν. ${each(150, (index) => `let x${index} = f y in`)} y by refl
theorem nested : f : o → o ⊢ ${"f (".repeat(150)}true${")".repeat(150)} ≡ ${"f (".repeat(150)}true${")".repeat(150)} by refl
theorem wide_span : n0 ~[${each(80, (index) => `n${index}^m${index}`, ", ")}] m0 by rel_name
theorem cycle : ν${each(5, (index) => `n${index}`)}. λx:ν. ${each(5, (index) => `if x = n${index} then n${(index + 1) % 5} else`)} x ≈ λx:ν. x by auto
`;

/** Definitions whose comments are drawn from what is special to Markdown or to TeX, and from all of Unicode. */
export function randomComments() {
  const { RUNS = "150", SEED = "1" } = process.env;
  const special = String.raw`$ $ $ $$ \ \\ { } ^ _ ' * ** [ ] ( ) # > - 1. | & % ~ x 2 é ї ά \nu \hat \frac \not \par`;
  const piece = fc.oneof(
    { weight: 6, arbitrary: fc.constantFrom(...special.split(" "), "`", "```", " ", "    ", "\n--| ") },
    { weight: 1, arbitrary: fc.integer({ min: 0xa0, max: 0x4ff }).map((code) => String.fromCodePoint(code)) },
    { weight: 1, arbitrary: fc.integer({ min: 1, max: 0x1ffff }).map((code) => `&#${code};`) },
  );
  return fc
    .sample(fc.array(piece, { maxLength: 40, size: "max" }), { seed: Number(SEED), numRuns: Number(RUNS) })
    .map((pieces, index) => `--| ${pieces.join("")}\ndef d${index} = true`)
    .join("\n");
}

/** Formulas of the language that is passed on to TeX, in which accents, groups and scripts meet in every way. */
export function randomFormulas() {
  const { RUNS = "400", SEED = "1" } = process.env;
  const unary = String.raw`\hat \vec \widehat \overline \overleftarrow \sqrt \sqrt[n] \mathit \mathbf \mathcal`;
  const { formula } = fc.letrec<{ formula: string }>((tie) => ({
    formula: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(...String.raw`x A 1 = {} \nu \sum \not \dots \colon \, \text{a} ≉`.split(" ")),
      fc.tuple(fc.constantFrom(...unary.split(" "), ""), tie("formula")).map(([a, b]) => `${a}{${b}}`),
      fc.tuple(tie("formula"), fc.constantFrom("'", "^2", "_i", "′")).map((parts) => parts.join("")),
      fc
        .tuple(tie("formula"), fc.constantFrom("^", "_", " "), tie("formula"))
        .map(([a, b, c]) => `${a}${b}{${c}}`),
    ),
  }));
  const formulas = fc.sample(formula, { seed: Number(SEED), numRuns: Number(RUNS) });
  return `${formulas.map((source) => `--| $${source}$\n--|\n`).join("")}def d = true`;
}

/** Patterns and tuples that nest to the left and to the right. */
export function nestedPatterns(depth: number) {
  const left = (part: (index: number) => string) =>
    `${"(".repeat(depth)}x${each(depth, (index) => `, ${part(index)})`, "")}`;
  const right = (part: (index: number) => string) =>
    `${each(depth, (index) => `(${part(index)},`)} x${")".repeat(depth)}`;
  return [left, right]
    .flatMap((nest) => [`λ${nest((index) => `y${index}`)}. x`, `λx:o. ${nest(() => "true")}`])
    .map(
      (term, index) => `def nested${index} = ${term}\ntheorem nested${index} : ${term} ≡ ${term} by refl\n`,
    )
    .join("");
}

/** Types of about two million nodes, which are written or inferred, in statements, definitions and chains. */
export function doublingTypes(theorems: number) {
  const claims = [
    "x : T19 ⊢ x ≡ x by refl",
    "x : T19 ⊢ (λy. y) x ≡ x by calc _ ≡ x by beta",
    "λx. d4 (d1 x) ≡ λy. d4 (d1 y) by refl",
    "f : T19 → o ⊢ λx. f x ≈ f by { equate; eta }",
  ];
  return `type T0 = o\n${each(20, (index) => `type T${index + 1} = T${index} × T${index}`, "\n")}
def d0 x = (x, x)\n${each(4, (index) => `def d${index + 1} x = d${index} (d${index} x)`, "\n")}
def inferred f = (λy. f y) (d4 true)
${each(theorems, (index) => `theorem t${index} : ${claims[index % claims.length]}`, "\n")}`;
}
