// Carries `let`, `new` and metavariables through a certificate, so that its statements print as they were written.
import type { Notation } from "../certificate/index.ts";
import { name, variable } from "../kernel/index.ts";
import { arityOf, freshLike, isSugared, letVariable, metavariable, newName } from "./atoms.ts";

export const NOTATION: Notation = {
  hintOf: (atom) => arityOf(atom) ?? (isSugared(atom) ? "sugared" : undefined),
  make(kind, label, type, hint) {
    if (kind === "name") return hint === undefined ? name(label) : freshLike(newName().binder, label);
    if (hint === undefined) return variable(label, type);
    return hint === "sugared" ? letVariable(label, type) : metavariable(label, type, hint);
  },
};
