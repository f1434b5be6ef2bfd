// Judgements for the prover, written by a model from its knowledge of the literature on names.
export const iff = (p, q) => `(if ${p} then ${q} else if ${q} then false else true)`;
export const and = (...terms) => terms.reduceRight((rest, p) => `(if ${p} then ${rest} else false)`);
const or = (p, q) => `(if ${p} then true else ${q})`;
const not = (p) => `(if ${p} then false else true)`;

/** A cipher text under `key` is a function that gives the message for that key alone. */
const seal = (key, message) => `(λq:ν. if q = ${key} then ${message} else nil)`;
const pair = (a, b) => `(λs:o. if s then ${a} else ${b})`;

/** Provable without the extension. */
export const PLAIN = {
  // Laws about arbitrary terms
  "let is associative":
    "A[] : 'a, B['a] : 'b, C['b] : 'c ⊢ let y = (let x = A in B[x]) in C[y] ≡ let x = A in let y = B[x] in C[y]",
  "calls commute":
    "A[] : 'a, B[] : 'b, C['a, 'b] : 'c ⊢ let x = A in let y = B in C[x, y] ≡ let y = B in let x = A in C[x, y]",
  "a name passes a call": "A[] : 'a, M[ν, 'a] : 'b ⊢ νn. let x = A in M[n, x] ≡ let x = A in νn. M[n, x]",
  "a call enters the branches":
    "A[] : 'a, B[] : o, M['a] : 'b, N['a] : 'b ⊢ let x = A in if B then M[x] else N[x] ≡ if B then (let x = A in M[x]) else let x = A in N[x]",
  "conditions commute":
    "B[] : o, C[] : o, K[] : 'a, L[] : 'a, M[] : 'a, N[] : 'a ⊢ if B then (if C then K else L) else (if C then M else N) ≡ if C then (if B then K else M) else (if B then L else N)",
  "conditions with their own names commute": `f : ν → o, g : ν → o ⊢ ${and("f new", "g new")} ≡ ${and("g new", "f new")}`,
  "a boolean is true or false": "b : o, M[o] : 'a ⊢ M[b] ≡ if b then M[true] else M[false]",
  "a plain condition passes a λ":
    "x : ν, y : ν, M['a] : 'b, N['a] : 'b ⊢ if x = y then λz:'a. M[z] else λz:'a. N[z] ≡ λz:'a. if y = x then M[z] else N[z]",
  "equality is transitive": `x : ν, y : ν, z : ν, M[] : 'a, N[] : 'a ⊢ if ${and("x = y", "y = z")} then (if x = z then M else N) else M ≡ M`,
  "De Morgan": `A[] : o, B[] : o ⊢ ${not(and("A", "B"))} ≡ ${or(not("B"), not("A"))}`,
  "a pair gives back its parts":
    "A[] : 'a, B[] : 'a ⊢ (let x = A in let y = B in λp:'a → 'a → 'a. p x y) (λx:'a. λy:'a. y) ≡ B",
  "Church numerals add":
    "⊢ (λm:('a → 'a) → 'a → 'a. λf:'a → 'a. λx:'a. m f (m f x)) (λf:'a → 'a. λx:'a. f (f x)) ≡ λf:'a → 'a. λx:'a. f (f (f (f x)))",
  "names pair up under ≡ although only tested":
    "p : (ν → o) → (ν → o) → o ⊢ νa b. p (λx:ν. if x = a then true else x = b) (λx:ν. x = b) ≡ νc d. p (λx:ν. if x = c then true else x = d) (λx:ν. x = c)",
  "two equal calls may be exchanged":
    "f : o → ν, p : (o → ν) → ν → o ⊢ let x = f true in let y = f true in p (λb:o. if b then x else y) x ≡ let x = f true in let y = f true in p (λb:o. if (if b then false else true) then x else y) y",
  // Freshness
  "a function cannot guess a new name": "f : o → ν ⊢ νn. f true = n ≡ false",
  "each result is older than the other name": `f : ν → ν ⊢ νn m. ${or("f n = m", "f m = n")} ≡ false`,
  "an old name is not the new one, through a third": `x : ν, g : ν → ν ⊢ νn. let y = g n in ${and("y = n", "y = x")} ≡ false`,
  "a call that never sees the name, under a condition":
    "f : ν → ν, g : ν → o, x : ν ⊢ νn. if g n then f x = n else false ≡ false",
  // Privacy
  "a secret is never guessed, in any process":
    "P[ν → o] : 'a ⊢ νk. let t = λx:ν. x = k in P[t] ≈ let t = λx:ν. false in P[t]",
  "a function cannot return a secret": "⊢ νn. λf:o → ν. f true = n ≈ λf:o → ν. false",
  "nor can it at third order":
    "⊢ νn. λF:((ν → o) → ν) → ν. F (λt:ν → o. if t (F (λu:ν → o. new)) then new else new) = n ≈ λF:((ν → o) → ν) → ν. false",
  "a secret shared by all calls, or one for each":
    "⊢ νn. λf:(ν → o) → o. f (λx:ν. x = n) ≈ λf:(ν → o) → o. νn. f (λx:ν. x = n)",
  "a call whose answer is not needed may see the secret":
    "⊢ νk. λx:ν. λf:ν → o. if f k then x = k else false ≈ λx:ν. λf:ν → o. false",
  "a call is dropped once a secret is gone":
    "⊢ νk. λf:ν → o. λg:(ν → o) → o. if f k then g (νp. λy:ν. y = p) else g (λy:ν. false) ≈ λf:ν → o. λg:(ν → o) → o. g (νq. λy:ν. y = q)",
  "a hidden transposition, given to a callback":
    "⊢ νa b. λf:(ν → ν) → o. f (λx:ν. if x = a then b else if x = b then a else x) ≈ λf:(ν → ν) → o. f (λx:ν. x)",
  "one of two names leaks to a callback":
    "⊢ νa b. λf:(ν → ν) → o. f (λx:ν. if x = a then a else b) ≈ νc. λf:(ν → ν) → o. f (λx:ν. c)",
  "names are paired across λs":
    "⊢ νa b. λx:o. νc d. λf:ν → ν → ν → o. if x then f a c d else f b d c ≈ νb a. λx:o. νd c. λf:ν → ν → ν → o. if (if x then false else true) then f b d c else f a c d",
  "the pairing depends on an argument":
    "⊢ λb:o. νn m. λf:ν → o. if b then f n else f m ≈ λb:o. νk. λf:ν → o. f k",
  "the pairing depends on a call":
    "g : o → o ⊢ νn m. let b = g true in λf:ν → o. if b then f n else f m ≈ νk. λf:ν → o. f k",
  "a chain of leaks":
    "⊢ νa b c z. λf:(ν → ν) → ν. f (λx:ν. if x = a then b else if x = b then c else if x = z then z else a) ≈ νc b a. λf:(ν → ν) → ν. f (λx:ν. if x = b then c else if x = a then b else a)",
  "a name is hidden only after another": `⊢ νa b c. λf:ν → ν. ${or("f a = c", "f b = a")} ≈ λf:ν → ν. false`,
  "a wrong guess looks like a call that matters":
    "r : ν → ν ⊢ νk m. if r m = k then k else νm n. if r (r (r m)) = r (r n) then m else n ≈ νm n. if r (r (r m)) = r (r n) then m else n",
  "so does a guess that is made twice":
    "r : ν → ν, x : ν ⊢ νk l. let u = r x in if u = k then k else if u = l then l else r (r x) ≈ r (r x)",
  // Sealing, after Sumii and Pierce
  "a sealed message is secret": `{a, b, nil}, P[ν → ν] : 'a ⊢ νk. let c = ${seal("k", "a")} in P[c] ≈ νk. let c = ${seal("k", "b")} in P[c]`,
  "a key sealed under a secret key stays secret": `{a, b, nil}, p : (ν → ν) → (ν → ν) → o ⊢ νk l. p ${seal("k", "l")} ${seal("l", "a")} ≈ νk l. p ${seal("k", "l")} ${seal("l", "b")}`,
  "a cycle of sealed keys": `{nil}, p : (ν → ν) → (ν → ν) → o ⊢ νk l. p ${seal("k", "l")} ${seal("l", "k")} ≈ p (λq:ν. nil) (λq:ν. nil)`,
  "one key is published and one is not": `{a, b, nil}, p : ν → (o → ν → ν) → o ⊢ νk l. p k ${pair(seal("k", "a"), seal("l", "a"))} ≈ νl k. p k ${pair(seal("k", "a"), seal("l", "b"))}`,
  "a session key for each message": `{nil} ⊢ λm:ν. λnet:(ν → ν) → o. νk. net ${seal("k", "m")} ≈ λm:ν. λnet:(ν → ν) → o. net (λq:ν. nil)`,
  "booleans as names, in either order":
    "⊢ νt f. λc:ν → ν → (ν → ν) → o. c t f (λx:ν. if x = t then f else if x = f then t else x) ≈ νf t. λc:ν → ν → (ν → ν) → o. c t f (λx:ν. if x = f then t else if x = t then f else x)",
  // Under a span
  "a given span": "f : (ν → o) → ν → o ⊢ f (λx:ν. x = k) a ~[a^b, <k] f (λx:ν. false) b",
  "a given symmetry of the span": `f : ν → o ⊢ ${and("f n", "f m")} ~[n^m, m^n] ${and("f n", "f m")}`,
};

const allAlike = (terms) => and(...terms.slice(1).map((q, at) => iff(terms[at], q)));

/** Provable with the extension only. */
export const SYMMETRIC = {
  "Pitts and Stark": `⊢ νn m. λf:ν → o. ${iff("f n", "f m")} ≈ λf:ν → o. true`,
  "from right to left": `⊢ λf:ν → o. true ≈ νn m. λf:ν → o. ${iff("f n", "f m")}`,
  "three names alike": `⊢ νa b c. λf:ν → o. ${allAlike(["f a", "f b", "f c"])} ≈ λf:ν → o. true`,
  "five names alike": `⊢ νa b c d e. λf:ν → o. ${allAlike(["f a", "f b", "f c", "f d", "f e"])} ≈ λf:ν → o. true`,
  "a cycle": `⊢ νa b c. λf:ν → ν → o. ${allAlike(["f a b", "f b c", "f c a"])} ≈ λf:ν → ν → o. true`,
  "arguments in either order": `⊢ νn m. λf:ν → ν → o. ${iff("f n m", "f m n")} ≈ λf:ν → ν → o. true`,
  "four orbits": `⊢ νa b c d e g h i. λf:ν → o. ${and(iff("f a", "f b"), iff("f c", "f d"), iff("f e", "f g"), iff("f h", "f i"))} ≈ λf:ν → o. true`,
  "a symmetry on each side": `⊢ νn m. λf:ν → o. ${iff("f n", "f m")} ≈ νa b c. λf:ν → o. ${allAlike(["f a", "f b", "f c"])}`,
  "two functions": `⊢ νn m. λf:ν → o. λg:ν → o. ${iff(and("f n", "g n"), and("f m", "g m"))} ≈ λf:ν → o. λg:ν → o. true`,
  "beside a public name": `{a} ⊢ νn m p. λf:ν → ν → o. if ${iff("f a n", "f a m")} then f p a else false ≈ νp. λf:ν → ν → o. f p a`,
  "after another call": `⊢ νn m. λf:ν → ν → o. λg:o → ν. let x = g true in ${iff("f x n", "f x m")} ≈ λf:ν → ν → o. λg:o → ν. true`,
  "a name as the result": `⊢ νn m. λf:ν → ν. ${iff("f n = n", "f m = m")} ≈ λf:ν → ν. true`,
  "names inside functions": `⊢ νn m. λF:(o → ν) → o. ${iff("F (λb:o. n)", "F (λb:o. m)")} ≈ λF:(o → ν) → o. true`,
  "with a new name in each call": `⊢ νn m. λf:ν → ν → o. ${iff("f n new", "f m new")} ≈ λf:ν → ν → o. true`,
  "inside a callback": `p : ((ν → o) → o) → ν ⊢ p (νn m. λf:ν → o. ${iff("f n", "f m")}) ≈ p (λf:ν → o. true)`,
  "with a secret as well": `⊢ νn k m. λf:ν → o. λx:ν. if x = k then f k else ${iff("f n", "f m")} ≈ λf:ν → o. λx:ν. true`,
  "choosing a result": `⊢ νn m a. λf:ν → o. if ${iff("f n", "f m")} then a else new ≈ νa. λf:ν → o. a`,
  "a boolean is worked out once or twice": `f : ν → o, x : ν ⊢ ${and("f x", "f x")} ≡ f x`,
  "a boolean call passes a λ":
    "f : o → o, p : (o → o) → o ⊢ let b = f true in p (λu:o. b) ≈ p (λu:o. f true)",
  "a new name passes a λ in a boolean": "f : ν → o, p : (o → o) → o ⊢ νn. p (λu:o. f n) ≈ p (λu:o. f new)",
  "equal booleans, once a secret is gone": `⊢ νa b k. λf:(ν → ν) → o. ${iff("f (λx:ν. if x = k then a else x)", "f (λx:ν. if x = k then b else x)")} ≈ λf:(ν → ν) → o. true`,
  "a call within a call": `⊢ νa b c. λf:ν → ν. ${and(iff("f (f a) = a", "f (f b) = b"), "f (f c) = c")} ≈ νc. λf:ν → ν. f (f c) = c`,
  "a call between the names": `g : o → ν ⊢ νn m. let x = g true in λf:ν → ν → o. ${iff("f n x", "f m x")} ≈ λf:ν → ν → o. true`,
  "two symmetries around a call": `g : o → ν ⊢ νn m. let x = g true in λf:ν → ν → o. ${iff("f n x", "f m x")} ≈ νa b c. let x = g false in λf:ν → ν → o. ${allAlike(["f a x", "f b x", "f c x"])}`,
  "a boolean is asked before a λ or under it":
    "f : o → o, g : o → ν ⊢ λu:o. g (f true) ≡ if f true then λu:o. g true else λu:o. g false",
  "all new names look alike": `f : ν → o ⊢ ${iff("f new", "f new")} ≈ true`,
  "a goal with its symmetry given": `f : ν → o ⊢ ${iff("f n", "f m")} ~[<n, <m | n^m, m^n] true`,
  "a goal whose symmetry is to be found": `⊢ νa b c. λf:ν → o. ${allAlike(["f a", "f b", "f c"])} ~[ | ] λf:ν → o. true`,
};

/** False, though each looks like one of the above. */
export const FALSE_CLAIMS = {
  "one name is made later": `⊢ νn. λf:ν → o. νm. ${iff("f n", "f m")} ≈ λf:ν → o. true`,
  "one name is public": `{n} ⊢ νm. λf:ν → o. ${iff("f n", "f m")} ≈ λf:ν → o. true`,
  "one name leaks": `⊢ νn m. λf:ν → o. if ${iff("f n", "f m")} then n else m ≈ νn. λf:ν → o. new`,
  "the function is made inside": `⊢ νn m. λg:ν → ν → o. let f = g n in ${iff("f n", "f m")} ≈ λg:ν → ν → o. true`,
  "both calls must hold": `⊢ νn m. λf:ν → o. ${and("f n", "f m")} ≈ νn. λf:ν → o. f n`,
  "a name is not worked out twice": "f : o → ν ⊢ f true = f true ≈ true",
  "a key that is published": `{a, b, nil}, p : ν → (ν → ν) → o ⊢ νk. p k ${seal("k", "a")} ≈ νk. p k ${seal("k", "b")}`,
};
