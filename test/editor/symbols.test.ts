import fc from "fast-check";
import * as assert from "uvu/assert";
import { SYMBOL_NAMES } from "../../src/editor/symbols.ts";
import { Typist } from "../../src/editor/typist.ts";
import { suite } from "../harness.ts";

const test = suite("typing symbols");

/** The text after these keys, in an editor that takes the waiting edits only after the keys that `takes` picks. */
function typed(keys: string, takes: (index: number) => boolean = () => true) {
  const typist = new Typist();
  let text = "";
  const flush = () => {
    for (const { start, old, text: symbol } of typist.waiting.toReversed()) {
      assert.is(text.slice(start, start + old.length), old);
      text = text.slice(0, start) + symbol + text.slice(start + old.length);
      typist.follow(start, old.length, symbol);
    }
  };
  for (const [index, key] of [...keys].entries()) {
    typist.follow(text.length, 0, key);
    typist.key(text, key);
    text += key;
    if (takes(index)) flush();
  }
  flush();
  return text;
}

const lines = (text: string) => text.trim().split("\n");

const KEPT = lines(String.raw`
\box. box k
\to from. to
\not. not true
def f = \not b. not b
theorem t : \box k. box k
f \to from. to
\to : name. \and:o. \or . or
\to (a, b) (c : o). to
\to(a, b). to
\to from : o -> o. to
\alpha beta. alpha
\lambda. lambda
\number. \null. \num:o. true
\num. f num
--| $a \to b$`);

const REPLACED = lines(String.raw`
\nuk. k ⟶ νk. k
\nua b. \nuk'. a ⟶ νa b. νk'. a
\lambdax:\nu. \lambdaf g. x ⟶ λx:ν. λf g. x
\lambda f:\nu \to o. \nu n. f n ⟶ λ f:ν → o. ν n. f n
\f:o \to o. \x:\box o. \y:\alpha. f ⟶ \f:o → o. \x:□ o. \y:α. f
\lambda\alpha. \alpha  ⟶ λα. α 
\to f : o \to o. a \and b ⟶ \to f : o → o. a ∧ b
\to f : \nu. to ⟶ \to f : ν. to
\not p.1 \and (\not b : o) ⟶ ¬ p.1 ∧ (¬ b : o)
a \approx nu n. n \equiv \x. x ⟶ a ≈ nu n. n ≡ \x. x
a \approx \nu n. n ⟶ a ≈ ν n. n
a \approx \to from. to ⟶ a ≈ \to from. to
\vdash f (y : o) (\nu n. n) ⟶ ⊢ f (y : o) (ν n. n)
\lambda x. x by apply lambda_eta ⟶ λ x. x by apply lambda_eta
\alpha x. x ⟶ α x. x
-- It maps a \to b. Then ⟶ -- It maps a → b. Then
{- a \to b. Then ⟶ {- a → b. Then`).map((line) => line.split(" ⟶ "));

test("an ASCII λ survives, with or without a type, whatever its variable is called", () => {
  for (const keys of KEPT) assert.is(typed(keys), keys);
  for (const name of Object.keys(SYMBOL_NAMES).filter((name) => !["nu", "lambda", "forall"].includes(name)))
    for (const rest of [".", " .", ":o.", " : o.", " x.", " (x, y) z : o."])
      assert.is(typed(`def f = \\${name}${rest} ${name}`), `def f = \\${name}${rest} ${name}`);
});

test("other names become symbols", () => {
  for (const [keys, expected] of REPLACED) assert.is(typed(keys), expected);
});

test("the result does not depend on when the editor takes the edits", () => {
  const scripts = fc.array(fc.constantFrom(...KEPT, ...REPLACED.map(([keys]) => keys)), { maxLength: 3 });
  fc.assert(
    fc.property(scripts, fc.integer({ min: 2, max: 60 }), (parts, period) => {
      const keys = parts.join("\n");
      assert.is(
        typed(keys, (index) => index % period === 0),
        typed(keys),
      );
    }),
    { seed: 1, numRuns: 200 },
  );
});

test.run();
