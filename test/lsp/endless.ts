/** True, and beyond the paper's logic: `auto` can neither prove nor refute it, and searches as long as it may. */
export const ENDLESS = "νn m. λf:ν → o. (if f n then f m else if f m then false else true) ≈ λf:ν → o. true";
export const ENDLESS_BUDGET = ["--budget", "100000000000000"];
