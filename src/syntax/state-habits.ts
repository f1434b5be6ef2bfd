// What to write in `calculus state` for the syntax of OCaml and Standard ML.
import type { Habit } from "./habits.ts";

export const stateHabits = (): readonly Habit[] => [
  [
    /\b(fun|function|fn|lambda)\b[^.‸]*(=‸>|‸(->|→|↦|⇒|:|,))/,
    "A function is written `λx. M`, and in ASCII `\\x. M`.",
  ],
];
