// What is said of a term of `calculus state` that is wrong, or is written in OCaml or Standard ML.
import * as assert from "uvu/assert";
import { elaborateDefinition } from "../../src/elaborate/definitions.ts";
import { readJudgement, readTerm } from "../../src/elaborate/read.ts";
import { NO_DEFINITIONS, withState } from "../../src/elaborate/scope.ts";
import { parse } from "../../src/syntax/combinators.ts";
import { definition, STATE_LEXER } from "../../src/syntax/grammar.ts";
import { Problem } from "../../src/syntax/problem.ts";
import { suite } from "../harness.ts";
import { readProgram, readStatement } from "./reading.ts";

const test = suite("errors in calculus state");

/** The advice, and texts that must get it. */
type Table = [RegExp, ...string[]][];

function assertAdvice(table: Table, read: (text: string) => unknown) {
  const missed = table.flatMap(([advice, ...texts]) =>
    texts.flatMap((text) => {
      try {
        read(text);
        return [`${text}\n  is accepted`];
      } catch (error) {
        if (!(error instanceof Problem)) throw error;
        const said = [error.message, ...error.notes].join(" ");
        return advice.test(said) ? [] : [`${text}\n  ${said}`];
      }
    }),
  );
  assert.is(missed.join("\n"), "");
}

test("the habits of OCaml and Standard ML", () => {
  assertAdvice(
    [
      [/`λx\. M`/, "fun x -> x + 1", "fn x => x + 1", "fun () -> 1", "(fn (x, y) => x) (1, 2)", "λx -> x"],
      [/Group with parentheses/, "begin (); 1 end", "if true then begin (); () end", "let x = 1 in x end"],
      [/Leave out the `;;`|Leave this out/, "1;;", "let x = 1 in x ;; 2"],
      [/Leave out the last one/, "(1;)", "while true do (); done", "1;"],
      [/`\[1, 2\]`/, "[1; 2]", "[1; 2; 3]", "λx. [x; x + 1]", "[[]; [1]]"],
      [/`not b`/, "!true", "λb. b ∧ !b", "λb:o. if !b then 1 else 2", "λb. if !b then b else b ∧ true"],
      [
        /own `let` and `in`/,
        "let val x = 1 in x end",
        "let fun f x = x in f 1 end",
        "let x = 1 and y = 2 in x",
      ],
      [
        /`match l with/,
        "case [1] of [] => 0 | x :: r => x",
        "function [] -> 0 | x :: r -> x",
        "let x :: r = [1] in x",
      ],
      [/`match l with/, "match [1] with [] -> 0", "match 1 with 0 -> 1 | n -> n", "function | [] -> 0"],
      [/`_ :: _`/, "match [1] with [] -> 0 | _ -> 1"],
      [
        /second `match`/,
        ...["[x]", "x :: []", "x :: y :: r"].map((arm) => `match [1] with ${arm} -> 0 | [] -> 1`),
      ],
      [/second `match`/, "match [1] with [] -> 0 | x :: r -> 1 | _ -> 2"],
      [/`→` or `->`/, "match [1] with [] => 0 | x :: r => x"],
      [/`&&`/, "true andalso false", "λx. x > 0 orelse x < 0", "true & false", "true /\\ false"],
      [/`\/` and `mod`/, "7 div 2", "7 % 2", "2 ** 3", "1 +. 2", "abs 1"],
      [/minus sign is `-`/, "~1", "1 + ~1", "λf. f ~1", "λx. ~x"],
      [/no `for`/, "for i = 1 to 3 do () done", "λn. for i = n downto 0 do () done"],
      [/`p\.1`/, "fst (1, 2)", "#1 (1, 2)"],
      [/`c := !c \+ 1`/, "λc. incr c", "λc. c += 1", "λc. c <- 1", "λc. c.contents", "λc. (c++)"],
      [/A comment is/, "(* c *) 1", "1 (* c *)", "1 // c", "1 /* c */"],
      [/Define the rest with `let rec`/, "[1] @ [2]", "List.length []", "hd [1]", "1 :: nil", "[|1|]"],
      [/no exceptions/, "assert true", "raise Exit", "try 1 with _ -> 2"],
      [/compare with `=`/, "1 == 1", "if 1 == 2 then 1 else 2"],
      [/`while B do M done`/, "while true do ()", "while true ()"],
      [/stops at `;`/, "if true then (); () else ()"],
      [/as in `int list`/, "λx:list int. x", "λx:ref int. x"],
      [/not an integer/, "1.5", "0x10", "1_000"],
      [/`let \(x, y\)/, "let x, y = (1, 2) in x"],
    ],
    readProgram,
  );
});

test("types that do not fit", () => {
  assertAdvice(
    [
      [/compares booleans, names, integers, units and cells.*`≈`/, "(λx:int. x) = (λx. x)"],
      [/Compare the parts/, "(1, 2) ≠ (1, 2)", "λx y. x = y ∧ x.1"],
      [/Take the list apart/, "[1] = []", "λl. l = []"],
      [/type variable/, "λx:'a. x = x"],
      [/other side of `=`/, "1 = true", "ref 0 = 0"],
      [/read it: `!c`/, "ref 0 + 1"],
      [/do not chain/, "λx. 0 ≤ x < 9"],
      [/`f \(-1\)`/, "(λx:int. x) -1"],
      [/no `else`/, "if true then 1"],
      [/writes to a cell/, "let x = 1 in x := 2"],
      [/the cell holds `int`/, "ref 0 := true"],
      [/one type/, "[1, true]", "match [1] with [] → true | x :: r → x"],
      [/after `::`/, "1 :: 2"],
      [/takes a list apart/, "match 1 with [] → 0 | x :: r → x"],
      [/argument has type `o`, but `int`/, "let rec f x = x + f true in f"],
      [/contains itself/, "λc. c := c", "λl. l :: l", "let rec f x = f in f"],
      [/only a function can be recursive/, "let rec x = 1 in x"],
      [/binds `x` twice/, "match [1] with [] → 0 | x :: x → 0"],
      [/space before the `\[`/, "λf. f[1]"],
      [/parentheses/, "λf. f ref 0", "ref -1", "λf. f if true then 1 else 2"],
    ],
    readProgram,
  );
});

test("statements and definitions", () => {
  assertAdvice(
    [
      [/only the relations/, "1 ≡ 1", "1 ~[] 1"],
      [/no hypotheses/, "x : int, (h : x ≈ 0) ⊢ x ≈ 0"],
      [/write `≈`/, "1 = 1"],
      [/nothing decides the type/, "[] ≉ []", "⊥ ≉ ⊥", "λx. x ≉ λx. ⊥", "ref [] ≉ ref []"],
    ],
    readStatement,
  );
  assertAdvice([[/`def f = let rec f x/, "def f x = f x", "def rec f x = x"]], (text) =>
    elaborateDefinition(parse(definition, STATE_LEXER, text), withState(NO_DEFINITIONS)),
  );
});

test("the nu-calculus tells of `calculus state`, and has none of it", () => {
  const terms = [
    "0",
    "ref true",
    "λc:o. c := true",
    "λx:int. x",
    "λf. f (); f ()",
    "[true]",
    "⊥",
    "λx. x + x",
  ];
  const more = [
    "λx. x - x",
    "λx. x < x",
    "λx. x :: x",
    "λb. while b do b done",
    "λb. if b then ()",
    "λf. f 1",
  ];
  const state = /starts with `calculus state`/;
  assertAdvice([[state, ...terms, ...more, "let rec f x = x in f"]], readTerm);
  assertAdvice([[state, "c : o ⊢ c := true ≈ c", "f : o → o ⊢ f 1 ≈ true"]], readJudgement);
  assertAdvice([[/compares names/, "true = true", "() ≠ ()", "λx:o. x = x"]], readTerm);
  const words = "while do done rec match with ref mod not diverge int list";
  assert.is(readTerm(`λ${words}:o. !not`).term.kind, "lam");
});

test.run();
