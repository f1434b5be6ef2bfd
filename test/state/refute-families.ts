// False claims whose shortest attack makes about `n` calls.
export const DEEP_ATTACKS: Readonly<Record<string, (n: number) => string>> = {
  "one call, repeated": (n) => `let c = ref 0 in λ(). c := !c + 1; !c < ${n} ≈ λ(). true`,
  "calls inside calls": (n) =>
    `let d = ref 0 in λ(f : unit → unit). d := !d + 1; f (); d := !d - 1; !d < ${n} ≈ λf. f (); true`,
  "objects, until two collide": (n) =>
    `let last = ref 0 in let focus = ref (-1) in
     λ(). last := (!last + 1) mod ${n}; let me = !last in (λ(). focus := me, λ(). !focus = me)
     ≈ νnone. let focus = ref none in λ(). νme. (λ(). focus := me, λ(). !focus = me)`,
  "a lock with a new key at each call": (n) =>
    `let at = ref 0 in λkey. at := (if key = 7 * !at + 1000 then !at + 1 else 0); !at < ${n} ≈ λkey. true`,
};
