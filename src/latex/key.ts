// The paragraph of a document that explains its notation.

const ON_NU = String.raw`The notation is that of Ian Stark, \emph{Names, Equations, Relations: Practical Ways to Reason about
\textup{new}}. With names $s$ and variables $\Gamma$, the assertion $s, \Gamma \vdash M =_\sigma N$ is an equation at
the type $\sigma$, $\approx_\sigma$ is contextual equivalence, and $\not\approx_\sigma$ says that some program tells
the sides apart. $\Gamma \vdash M \mathrel{R_\sigma} N$ relates two terms by a span $R$: there $a\nuPair b$ pairs a name
of the left side with one of the right, $\widehat{a}$ is $a\nuPair a$, and $\overleftarrow{a}$ and $\overrightarrow{b}$
are private to the left and to the right. Beyond the paper, $M[\sigma] : \tau$ declares a term with a parameter, which
some steps treat as a function; hypotheses stand in parentheses before $\vdash$; and $(R \mid L)$ is a span with a symmetry.`;

const ON_TREES = String.raw`A large tree is cut into parts $\mathcal{D}_1, \mathcal{D}_2, \ldots$ Premises that do not fit side by side are
listed, each after its axiom or its part.`;

const ON_PROOFS = String.raw`Proofs stand as they were written and checked, with tactics in \nuTactic{\nuCode typewriter type}. There $\equiv$ is
an equation, $\sim$ relates by a span, and \_ stands for a side of the goal.`;

const ON_LETTERS = String.raw`A bold letter abbreviates the text that is given where it first appears, and such names are numbered
afresh for each theorem. A character that the fonts lack is shown as its Unicode number, as in \nuMissing{540D}.`;

const ON_STATE = String.raw`Programs with state have integers, lists and cells: $\nuKeyword{ref}\;M$ makes a cell, $\mathord{!}M$ reads one, $M := N$ writes
one, and $\bot$ never ends. For them, $\Gamma \vdash M \approx_\sigma N$ says that no program with state tells the sides apart at
the type $\sigma$, and $\not\approx_\sigma$ that one does. $M[\sigma] : \tau$ declares a term with a parameter.`;

const ON_MOVES = String.raw`In a tree, a goal about two stores is shown by those of its rows that the goal below it does not have.`;

/** For each calculus, what to say of its statements, and then of its trees. */
const NOTATIONS = new Map([
  ["nu", [ON_NU]],
  ["state", [ON_STATE, ON_MOVES]],
]);

export function keyFor(calculi: ReadonlySet<string>, hasTrees: boolean, hasProofs: boolean): string {
  const notations = [...NOTATIONS].flatMap(([name, texts]) =>
    calculi.has(name) ? texts.slice(0, hasTrees ? 2 : 1) : [],
  );
  return [...notations, hasTrees && ON_TREES, hasProofs && ON_PROOFS, ON_LETTERS].filter(Boolean).join("\n");
}
