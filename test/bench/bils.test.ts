import * as assert from "uvu/assert";
import { sameTerm } from "../../src/kernel/index.ts";
import { suite } from "../harness.ts";
import { readProgram, readStatement } from "../state/reading.ts";
import { judgementOfBils } from "./bils.ts";

const test = suite("the reader of .bils files");

test("each form means what it does there", () => {
  const meanings = {
    "fun x -> ref x = x + 1 in x := !x * 2; !x": "λx. let c = ref (x + 1) in c := !c * 2; !c",
    "fun down n -> if n == 0 then true else down (n - 1)":
      "let rec down n = if n = 0 then true else down (n - 1) in down",
    "fun f -> f 1 && f 2": "λf. let (a, b) = (f 1, f 2) in a ∧ b",
    "fun a -> a < 1 || a > 2 ==> a <> 3": "λa. ¬(a < 1 ∨ a > 2) ∨ a ≠ 3",
    "fun f -> not f (fst (1, 2))": "λf. ¬(f (1, 2).1)",
    "let t = 1, 2, 3 in t[1/3] + t[2/3]": "let t = (1, 2, 3) in t.2.1 + t.2.2",
    "(1, 2, 3)[1/3 := 9]": "let (a, _, rest) = (1, 2, 3) in (a, 9, rest)",
    "fun b { w | hint } -> # one\n if b then begin _bot_ end; (* two (* *) 1": "λb. (if b then ⊥); 1",
    "let while () = 2 in (while (); 1;)": "let w () = 2 in w (); 1",
    "fun l -> match l with | [] -> 0 :: [] | x :: xs -> xs": "λl. match l with [] → [0] | x :: xs → xs",
  };
  for (const [source, meaning] of Object.entries(meanings))
    assert.ok(
      sameTerm(readStatement(judgementOfBils(`${source} ||| _bot_`)).left, readProgram(meaning)),
      source,
    );
});

test("a type after the bars is that of both sides", () => {
  const { left } = readStatement(
    judgementOfBils("fun x -> x |||_bool list * int -> (bool list * int) (fun y -> y)"),
  );
  assert.is(left.type, readProgram("λ(x : o list × int). x").type);
});

test("a mistake is reported with its place", () => {
  assert.throws(() => judgementOfBils("1 |||\nlet x = in x"), /line 2, column 9: expected a term/);
  assert.throws(() => judgementOfBils("1 ? 2"), /line 1, column 3/);
});

test.run();
