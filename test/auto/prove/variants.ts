// Equivalent variants of a term that normalising does not undo, so that only search can relate them.
import { letVariable } from "../../../src/derive/atoms.ts";
import { equation } from "../../../src/derive/steps.ts";
import { close, isBinder, mapParts, substitute } from "../../../src/derive/terms.ts";
import { app, BOOL, conditional, FALSE, isCompound, lam, name, NAME, nu } from "../../../src/kernel/index.ts";
import { test, TRUE, variable } from "../../../src/kernel/index.ts";
import { randomOpenTerm, randomTerm, seeded } from "../normalise/terms.ts";

const variablesOf = (scope, type) => scope.filter((atom) => atom.kind === "variable" && atom.type === type);

/** Each takes a term and gives one that is equal to it, or `undefined`. `again` gives another variant. */
const EQUAL = [
  function splitOnTest(term, scope, { pick }, again) {
    const [x, y] = [pick(variablesOf(scope, NAME)), pick(scope.filter(({ type }) => type === NAME))];
    return x && conditional(test(x, y), substitute(term, x, y), again(term));
  },
  function splitOnBoolean(term, scope, { pick }) {
    const b = pick(variablesOf(scope, BOOL));
    return b && conditional(b, substitute(term, b, TRUE), substitute(term, b, FALSE));
  },
  function askInVain(term, scope, random, again) {
    return conditional(randomTerm(random, scope, BOOL, 6), term, again(term));
  },
  function askSecondFirst({ kind, condition, whenTrue, whenFalse }) {
    if (kind !== "if" || whenTrue.kind !== "if") return undefined;
    const rest = (branch) => conditional(condition, branch, whenFalse);
    return conditional(whenTrue.condition, rest(whenTrue.whenTrue), rest(whenTrue.whenFalse));
  },
  function callInVain(term, scope, random, again) {
    const x = letVariable("r", NAME);
    const other = randomTerm(random, scope, NAME, 1);
    return app(lam(x, conditional(test(x, other), term, again(term))), randomTerm(random, scope, NAME, 5));
  },
];

/** These hold because the two `secrets` are never given away. */
const EQUIVALENT = [
  function guessSecret(term, scope, random, _, secrets) {
    const junk = randomTerm(random, [...scope, ...secrets], term.type, 5);
    return conditional(test(randomTerm(random, scope, NAME, 3), random.pick(secrets)), junk, term);
  },
  function exchangeSecrets(term, scope, _, __, [k, l]) {
    const x = variable("x", NAME);
    const exchange = lam(x, conditional(test(x, k), l, conditional(test(x, l), k, x)));
    return term.type === NAME ? app(exchange, term) : undefined;
  },
];

function vary(term, scope, random, changes, secrets, allowance) {
  const within = (part, inner = scope) => vary(part, inner, random, changes, secrets, allowance);
  const change = allowance.left > 0 && random.below(8) === 0 ? random.pick(changes) : undefined;
  if (change !== undefined) allowance.left--;
  const changed = change?.(term, scope, random, within, secrets);
  if (changed !== undefined) return changed;
  if (isBinder(term)) return close(term.binder, within(term.body, [...scope, term.binder]));
  return isCompound(term) ? mapParts(term, (part) => within(part)) : term;
}

/** A true goal: `≡` for an even seed, and `≈` with secrets for an odd one. */
export function variedPair(seed, size = 30, changes = 4) {
  const random = seeded(seed);
  const { context, term } = randomOpenTerm(random, size);
  const scope = [...context.names.toArray(), ...context.variables.toArray()];
  const side = () => {
    const secrets = [name("s1"), name("s2")];
    const allowed = seed % 2 === 0 ? EQUAL : [...EQUAL, ...EQUIVALENT, ...EQUIVALENT];
    const varied = vary(term, scope, random, allowed, secrets, { left: changes });
    return seed % 2 === 0 ? varied : nu(secrets[0], nu(secrets[1], varied));
  };
  return equation(context, side(), side(), seed % 2 === 0 ? "equal" : "equivalent");
}
