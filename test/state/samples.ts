// A script of `calculus state` for the tests of the tools.

export const COUNTERS = `calculus state

type Counter = (unit → unit) × (unit → int)

--| It counts upwards.
def up   : Counter = let c = ref 0 in (λ(). c := !c + 1, λ(). !c)
def down : Counter = let d = ref 0 in (λ(). d := !d - 1, λ(). -!d)

theorem counters : up ≈ down
proof
  run
  invariant !c = -!d
  follow
qed

theorem doubled : x : int ⊢ x + x ≈ 2 * x by auto

theorem chained : y : int ⊢ [y + y] ≈ [y * 2]
proof
  have swapped : 2 * y ≈ y * 2 by auto
  calc [y + y]
    ≈ [2 * y] by rewrite doubled
    ≈ [y * 2] by rewrite swapped
qed

def total (items : int list) =
  let rec sum rest = match rest with [] → 0 | head :: tail → head + sum tail in sum items

def count_down (n : int ref) = while !n > 0 do n := !n - 1 done

theorem stuck : (⊥ : int) ≉ total [1, 2] by context λresult. result ≤ 3
`;
