// From text to derivations. Everything is built by the kernel's constructors, and nothing here makes a theorem.
import { app, arrow, BOOL, conditional, FALSE, isAtom, lam, name, NAME, NO_ATOMS } from "../kernel/index.ts";
import { nu, RULE_NAMES, Span, spend, test, TRUE, typeVariable, variable } from "../kernel/index.ts";
import {
  constant,
  CONSTANTS,
  formed,
  INT,
  integer,
  pair,
  product,
  projection,
  UNIT,
  UNIT_VALUE,
} from "../kernel/index.ts";
import type {
  Atom,
  AtomSet,
  Hypothesis,
  Judgement,
  Name,
  Step,
  Term,
  Theorem,
  Type,
} from "../kernel/index.ts";
import type { ConstantName, Equation, TypeVariable, Variable } from "../kernel/index.ts";
import { statement, type Statement } from "../kernel/state/index.ts";
import { Fields } from "./fields.ts";
import { END, Refusal, versionOf, type Hint, type Notation, type Version } from "./format.ts";
import { isIdentifier, isTypeLabel, quoted } from "./labels.ts";
import { MOVE, type Reader } from "./moves.ts";
import type { DecodedMove } from "./replay.ts";
import { Spelling } from "./spelling.ts";

export interface DecodedStep extends Step {
  readonly line: number;
  theorem?: Theorem;
}

/** What the line of a theorem says. It is not believed until the kernel has checked the derivation. */
interface Claimed<J, Derivation> {
  /** As it is printed, which differs from `written` if that looks like another name. */
  readonly name: string;
  readonly written: string;
  readonly line: number;
  readonly statement: J;
  readonly derivation: Derivation;
  /** The uses of `lemma` that wait for its theorem. */
  readonly uses: Derivation[];
}

type NuClaim = Claimed<Judgement, DecodedStep> & { readonly calculus: "nu" };
type StateClaim = Claimed<Statement, DecodedMove> & { readonly calculus: "state" };
export type Claim = NuClaim | StateClaim;

/** A judgement without its two sides. */
type Setting = (left: Term, right: Term) => Judgement;

interface Sorts {
  type: Type;
  term: Term;
  set: AtomSet;
  span: Span;
  hypothesis: Hypothesis;
  setting: Setting;
  step: DecodedStep;
  theorem: NuClaim;
  move: DecodedMove;
  "theorem about state": StateClaim;
}

type SortedRecord = { [S in keyof Sorts]: [S, Sorts[S]] }[keyof Sorts];

/** The memory that a record takes beyond what the kernel counts itself, in the kernel's units. */
const COST: Readonly<Record<keyof Sorts, number>> = {
  type: 48,
  term: 4,
  set: 4,
  span: 200,
  hypothesis: 16,
  setting: 16,
  step: 26,
  theorem: 400,
  move: 48,
  "theorem about state": 400,
};
const COST_OF_AN_ITEM = 8;

const RULES = new Map<string, Step["rule"]>(RULE_NAMES.map((rule) => [rule, rule]));

/** The others have records of their own. */
const TYPED_CONSTANTS = (Object.keys(CONSTANTS) as ConstantName[]).filter(
  (label) => CONSTANTS[label].scheme.parts.length > 0,
);

const PLAIN: Pick<Notation, "make"> = {
  make: (kind, label, type) => (kind === "name" ? name(label) : variable(label, type)),
};

export class Decoder {
  readonly metavariables = new Set<Atom>();
  readonly #fields: Fields<Sorts>;
  readonly #notation: Pick<Notation, "make">;
  readonly #claims = new Map<string, Claim>();
  readonly #spelling = new Spelling();
  /** The settings that have hypotheses. */
  readonly #assuming = new Set<Setting>();
  /** The moves that a later line has taken for its own. */
  readonly #taken = new Set<DecodedMove>();
  #version: Version = 1;

  constructor(text: string, notation: Pick<Notation, "make"> = PLAIN) {
    this.#fields = new Fields(text);
    this.#notation = notation;
  }

  /** The line being read. */
  get line(): number {
    return this.#fields.line;
  }

  /** Throws a `Refusal`, or what the kernel's constructors throw. */
  claims(): Claim[] {
    const fields = this.#fields;
    this.#version = fields.readHeader();
    for (let tag = this.#tag(); tag !== END; tag = this.#tag()) {
      const [sort, record] = this.#record(tag);
      spend(COST[sort]);
      fields.define(sort, record, sort === "theorem" || sort === "theorem about state");
      fields.finishLine();
    }
    fields.finishLine();
    if (!fields.atEnd)
      throw new Refusal("trailing-data", "there is more after the `end` line", this.line + 1);
    if (this.#claims.size === 0) fields.refuse("no-theorem", "the certificate holds no theorem");
    const unused = fields.unusedLine();
    if (unused !== undefined) throw new Refusal("unused-record", "no theorem uses this record", unused);
    return [...this.#claims.values()];
  }

  #tag(): string {
    this.#fields.startLine();
    return this.#fields.word("a record");
  }

  #record(tag: string): SortedRecord {
    const fields = this.#fields;
    if (versionOf(tag) > this.#version) {
      const message = `${quoted(tag)} is neither a kind of record nor a rule in version ${this.#version}`;
      fields.refuse("unknown-record", message);
    }
    const rule = RULES.get(tag);
    if (rule !== undefined) return ["step", this.#step(rule)];
    switch (tag) {
      case "type":
        return ["type", this.#simpleType()];
      case "arrow":
        return ["type", arrow(fields.reference("type"), fields.reference("type"))];
      case "product":
        return ["type", product(fields.reference("type"), fields.reference("type"))];
      case "ref":
      case "list":
        return ["type", formed(tag, [fields.reference("type")])];
      case "integer":
        return ["term", integer(fields.integer())];
      case "constant":
        return ["term", constant(fields.oneOf(TYPED_CONSTANTS, "a constant"), fields.reference("type"))];
      case "name":
      case "var":
        return ["term", this.#newAtom(tag === "name" ? "name" : "variable")];
      case "true":
      case "false":
        return ["term", tag === "true" ? TRUE : FALSE];
      case "lam":
        return ["term", lam(this.#variable(), this.#term())];
      case "nu":
        return ["term", nu(this.#name(), this.#term())];
      case "app":
        return ["term", app(this.#term(), this.#term())];
      case "test":
        return ["term", test(this.#term(), this.#term())];
      case "if":
        return ["term", conditional(this.#term(), this.#term(), this.#term())];
      case "unit":
        return ["term", UNIT_VALUE];
      case "pair":
        return ["term", pair(this.#term(), this.#term())];
      case "fst":
      case "snd":
        return ["term", projection(tag, this.#term())];
      case "hypothesis":
        return ["hypothesis", this.#hypothesis()];
      case "assuming":
        return ["setting", this.#settingWithHypotheses()];
      case "set":
        return ["set", this.#set()];
      case "span":
        return ["span", this.#span()];
      case "equal":
      case "equivalent":
      case "distinct":
      case "related":
      case "predicated":
        return ["setting", this.#setting(tag)];
      case "theorem":
        return ["theorem", this.#nuClaim()];
      case "move":
        return ["move", this.#move()];
      case "state_theorem":
        return ["theorem about state", this.#stateClaim()];
      default:
        return fields.refuse("unknown-record", `${quoted(tag)} is neither a kind of record nor a rule`);
    }
  }

  #term(word?: string): Term {
    return this.#fields.reference("term", word);
  }

  #atom(kind?: Atom["kind"], word?: string): Atom {
    const term = this.#term(word);
    if (isAtom(term) && (kind ?? term.kind) === term.kind) return term;
    return this.#fields.refuse("bad-index", `this term is not a ${kind ?? "name or a variable"}`);
  }

  #name(): Name {
    return this.#atom("name") as Name;
  }

  #variable(): Variable {
    return this.#atom("variable") as Variable;
  }

  #identifier(): string {
    const label = this.#fields.word("an identifier");
    if (!isIdentifier(label)) this.#fields.refuse("bad-label", `${quoted(label)} is not an identifier`);
    return label;
  }

  #simpleType(): Type {
    const word = this.#fields.word("a type");
    if (word === "bool" || word === "name") return word === "bool" ? BOOL : NAME;
    if ((word === "unit" || word === "int") && versionOf("type", word) <= this.#version)
      return word === "unit" ? UNIT : INT;
    if (isTypeLabel(word)) return typeVariable(this.#spelling.ofUnique(word));
    return this.#fields.refuse("bad-label", `${quoted(word)} is neither a ground type nor a type variable`);
  }

  #newAtom(kind: Atom["kind"]): Atom {
    const label = this.#spelling.ofAtom(this.#identifier(), this.#version >= 3);
    const type = kind === "name" ? NAME : this.#fields.reference("type");
    const hint = this.#fields.peek() === undefined ? undefined : this.#hint(kind, type);
    spend(COST_OF_AN_ITEM);
    const atom = this.#notation.make(kind, label, type, hint);
    if (typeof hint === "number") this.metavariables.add(atom);
    return atom;
  }

  #hint(kind: Atom["kind"], type: Type): Hint {
    const fields = this.#fields;
    const word = fields.word("a hint");
    if (word === (kind === "name" ? "new" : "let")) return "sugared";
    if (word !== "meta") fields.refuse("unknown-field", `${quoted(word)} is not a hint for a ${kind}`);
    const arity = fields.number("a number of parameters");
    let arrows = 0;
    for (let rest = type; rest.kind === "arrow"; rest = rest.to) arrows++;
    spend(arrows);
    const fits = arity === 0 ? type.kind === "arrow" && type.from === BOOL : arity <= arrows;
    if (!fits) fields.refuse("bad-hint", `no metavariable of this type has ${arity} parameters`);
    return arity;
  }

  #set(): AtomSet {
    const fields = this.#fields;
    let set: AtomSet = /\d/.test(fields.peek() ?? "") ? fields.reference("set") : NO_ATOMS;
    while (fields.peek() !== undefined) {
      const word = fields.word("a change to the set");
      const adds = word.startsWith("+");
      if (!adds && !word.startsWith("-"))
        fields.refuse("unknown-field", `${quoted(word)} needs \`+\` or \`-\``);
      const atom = this.#atom(undefined, word.slice(1));
      if (set.has(atom) === adds) fields.refuse("bad-set", `this is ${adds ? "already" : "not"} in the set`);
      set = adds ? set.with(atom) : set.without(atom);
    }
    return set;
  }

  #span(): Span {
    const fields = this.#fields;
    if (fields.peek() === undefined) return Span.EMPTY;
    const side = (): Name | undefined => (fields.accept("-") ? undefined : this.#name());
    return fields.reference("span").with(side(), side());
  }

  #setting(relation: Judgement["relation"]): Setting {
    const fields = this.#fields;
    // The kernel looks at what kind of atoms a set holds.
    const variables = fields.reference("set") as AtomSet<Variable>;
    if (relation !== "related" && relation !== "predicated") {
      const names = fields.reference("set") as AtomSet<Name>;
      return (left, right) => ({ relation, names, variables, left, right });
    }
    const span = fields.reference("span");
    if (relation === "related") return (left, right) => ({ relation, span, variables, left, right });
    const symmetry = fields.reference("span");
    return (left, right) => ({ relation, span, symmetry, variables, left, right });
  }

  #hypothesis(): Hypothesis {
    const fields: Fields<Sorts> = this.#fields;
    const label = this.#spelling.ofAtom(this.#identifier());
    const relation = fields.word("a relation");
    if (relation !== "equal" && relation !== "equivalent")
      fields.refuse("unknown-field", `expected \`equal\` or \`equivalent\`, but found ${quoted(relation)}`);
    const [left, right] = [this.#term(), this.#term()];
    const quantified = fields.number("a number of quantified variables");
    for (let side of [left, right]) {
      for (let passed = 0; passed < quantified; passed++, side = side.body) {
        spend(1);
        if (side.kind !== "lam")
          fields.refuse("bad-hint", `the sides do not both bind ${quantified} variables`);
      }
    }
    return { relation, left, right, label, quantified };
  }

  #settingWithHypotheses(): Setting {
    const fields = this.#fields;
    const plain = fields.reference("setting");
    if (this.#assuming.has(plain)) fields.refuse("bad-index", "this setting has hypotheses already");
    const hypotheses = fields.list(() => fields.reference("hypothesis"));
    const setting: Setting = (left, right) => ({ ...plain(left, right), hypotheses });
    this.#assuming.add(setting);
    return setting;
  }

  #step(rule: Step["rule"]): DecodedStep {
    const fields = this.#fields;
    const conclusion = fields.reference("setting")(this.#term(), this.#term());
    const premises = fields.list(() => fields.reference("step"));
    const step: DecodedStep = { rule, conclusion, premises, line: this.line };
    if (rule === "lemma") this.#after(() => fields.reference("theorem")).uses.push(step);
    return Object.assign(step, this.#details(rule));
  }

  /** What follows the next `;`. */
  #after<T>(read: () => T): T {
    this.#fields.expect(";");
    spend(COST_OF_AN_ITEM);
    return read();
  }

  #listAfter<T>(item: () => T): T[] {
    return this.#after(() => this.#fields.list(() => (spend(COST_OF_AN_ITEM), item())));
  }

  #details(rule: string): Partial<Step> | undefined {
    const type = (): Type => this.#fields.reference("type");
    const names = (): Name[] => this.#listAfter(() => this.#name());
    const renaming = (): [Name, Name][] => this.#listAfter(() => [this.#name(), this.#name()]);
    switch (rule) {
      case "distinguish":
        return { context: this.#after(() => this.#term()) };
      case "rename":
        return { renaming: { left: renaming(), right: renaming() } };
      case "substitute":
        return {
          values: this.#listAfter(() => ({
            variable: this.#variable(),
            left: this.#term(),
            right: this.#term(),
          })),
        };
      case "instantiate":
        return {
          instance: {
            types: this.#listAfter(() => [type() as TypeVariable, type()]),
            variables: this.#listAfter(() => [this.#variable(), this.#variable()]),
          },
        };
      case "pred_nu":
        return { opened: { left: names(), right: names() } };
      case "transport":
        return { template: this.#after(() => ({ variable: this.#variable(), term: this.#term() })) };
      default:
        return undefined;
    }
  }

  /** Each is replayed on one goal, so that the work of replaying is bounded by the length of the text. */
  #takenMove(): DecodedMove {
    const move = this.#fields.reference("move");
    if (this.#taken.has(move))
      this.#fields.refuse("bad-index", `the move on line ${move.line} is used twice`);
    this.#taken.add(move);
    return move;
  }

  #move(): DecodedMove {
    const fields = this.#fields;
    const cited: StateClaim[] = [];
    const reader: Reader = {
      term: () => this.#term(),
      variable: () => this.#variable(),
      type: () => fields.reference("type"),
      lemma: () => void cited.push(fields.reference("theorem about state")),
      accept: (symbol) => fields.accept(symbol),
      oneOf: (words, expected) => fields.oneOf(words, expected),
      count: () => fields.number("a number"),
      integer: () => fields.integer(),
    };
    const decoded: DecodedMove = {
      line: this.line,
      move: MOVE.read(reader),
      supplied: this.#listAfter(() => this.#variable()),
      premises: this.#listAfter(() => this.#takenMove()),
    };
    for (const { uses } of cited) uses.push(decoded);
    return decoded;
  }

  #heading(): Pick<Claim, "name" | "written" | "line"> {
    const written = this.#identifier();
    const earlier = this.#claims.get(written);
    if (earlier !== undefined) {
      this.#fields.refuse("duplicate-name", `the theorem on line ${earlier.line} has this name too`);
    }
    return { name: this.#spelling.ofUnique(written), written, line: this.line };
  }

  #claimed<C extends Claim>(claim: C): C {
    this.#claims.set(claim.written, claim);
    return claim;
  }

  #nuClaim(): NuClaim {
    const [heading, derivation] = [this.#heading(), this.#fields.reference("step")];
    return this.#claimed({
      ...heading,
      calculus: "nu",
      statement: derivation.conclusion,
      derivation,
      uses: [],
    });
  }

  #stateClaim(): StateClaim {
    const fields = this.#fields;
    const [heading, setting] = [this.#heading(), fields.reference("setting")];
    if (this.#assuming.has(setting)) fields.refuse("bad-index", "a theorem about state has no hypotheses");
    // The kernel looks at what the relation is.
    const sides = setting(this.#term(), this.#term()) as Equation & Pick<Statement, "relation">;
    const stated = statement(sides.relation, sides, sides.left, sides.right);
    return this.#claimed({
      ...heading,
      calculus: "state",
      statement: stated,
      derivation: this.#takenMove(),
      uses: [],
    });
  }
}
