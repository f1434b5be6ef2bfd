// The goals after each step of a proof, and its derivation, loaded when a reader first asks.
import { count } from "../../syntax/problem.ts";
import { tag, type Html } from "../html.ts";
import type { PrintedProof, ProofData, Reader, StopRow } from "../proof/format.ts";
import { readerFor } from "../proof/read.ts";
import { goalView } from "../views/goal.ts";
import { DerivationView } from "./derivation.ts";
import { around, create, isExpanded, loadData, messageOf, part, setExpanded } from "./dom.ts";

/** How much of each side of a goal is printed, and how many goals of one step. */
const [GOAL_NODES, MOST_GOALS] = [1_500, 50];
/** With every goal of a long proof in view, each is cut shorter. */
const PAGE_NODES = 100_000;

const readers = new WeakMap<HTMLElement, Reader>();
/** What each button has opened. */
const opened = new WeakMap<HTMLElement, HTMLElement>();

async function readerOf(proof: HTMLElement): Promise<Reader> {
  const files = part("[data-files]").dataset.files?.split(" ");
  const proofs = await loadData<string[]>(files?.[Number(proof.dataset.file)] ?? "");
  const reader =
    readers.get(proof) ??
    readerFor(JSON.parse(proofs[Number(proof.dataset.proof)] ?? "") as ProofData | PrintedProof);
  readers.set(proof, reader);
  return reader;
}

function captionOf({ outcome, goals, waiting }: StopRow): string {
  const captions = {
    opens: "to prove",
    leaves: goals.length === 1 ? "leaves" : `leaves ${count(goals.length, "goal")}`,
    closes: goals.length === 1 ? "closes" : `closes ${count(goals.length, "goal")}`,
    admits: "leaves unproved",
    fails: "fails at",
  };
  return captions[outcome] + (outcome === "leaves" && waiting > 0 ? `, before ${waiting} more` : "");
}

function stopView(reader: Reader, button: HTMLElement, nodes: number): Html {
  const stop = reader.data.stops[Number(button.dataset.stop)] as StopRow;
  const { outcome, goals, waiting, next } = stop;
  const show = (goal: number): Html => goalView(reader.goal(goal, nodes));
  return tag(
    `div.state.${outcome}`,
    { "data-stop": button.dataset.stop },
    tag("p.caption", {}, outcome !== "opens" && [tag("code", {}, button.textContent), " "], captionOf(stop)),
    goals.slice(0, MOST_GOALS).map(show),
    goals.length > MOST_GOALS && tag("p.caption", {}, `and ${goals.length - MOST_GOALS} more`),
    outcome !== "leaves" &&
      next !== undefined && [tag("p.caption", {}, waiting === 1 ? "next" : `next of ${waiting}`), show(next)],
  );
}

/** `lines` are those of the proof. A line's goals follow it, in the order of its steps. */
function showStop(reader: Reader, button: HTMLElement, lines: NodeListOf<Element>, nodes: number): void {
  if (isExpanded(button)) return;
  const state = create(stopView(reader, button, nodes));
  const comesFirst = (other: Element | null): other is HTMLElement =>
    other instanceof HTMLElement && Number(other.dataset.stop) < Number(button.dataset.stop);
  let before = lines[Math.min(Number(button.dataset.line), lines.length - 1)] as Element;
  while (comesFirst(before.nextElementSibling)) before = before.nextElementSibling;
  before.after(state);
  opened.set(button, state);
  setExpanded(button, true);
}

function hide(button: HTMLElement): void {
  opened.get(button)?.remove();
  setExpanded(button, false);
}

function act(proof: HTMLElement, button: HTMLElement, reader: Reader): void {
  const lines = proof.querySelectorAll(".line");
  if (button.matches(".goals")) {
    const stops = proof.querySelectorAll<HTMLElement>(".stop");
    const nodes = Math.max(20, Math.min(GOAL_NODES, Math.floor(PAGE_NODES / stops.length)));
    const show = !isExpanded(button);
    for (const stop of stops) {
      if (show) showStop(reader, stop, lines, nodes);
      else hide(stop);
    }
    setExpanded(button, show);
    if (show) proof.querySelector("details")?.setAttribute("open", "");
  } else if (isExpanded(button)) hide(button);
  else if (button.matches(".stop")) showStop(reader, button, lines, GOAL_NODES);
  else {
    opened.set(button, new DerivationView(reader, proof).element);
    setExpanded(button, true);
  }
}

async function press(proof: HTMLElement, button: HTMLElement): Promise<void> {
  proof.querySelector(".notice")?.remove();
  try {
    act(proof, button, await readerOf(proof));
  } catch (error) {
    part(".toolbar", proof).after(create(tag("p.notice", { role: "alert" }, messageOf(error))));
  }
}

export function enableProofs(): void {
  document.addEventListener("click", (event) => {
    const [proof, button] = [around(event, ".proof"), around(event, ".stop, .toggle")];
    if (proof !== undefined && button !== undefined) void press(proof, button);
  });
  // The arrow keys walk through a proof, with one step's goals in view at a time.
  document.addEventListener("keydown", (event) => {
    const [proof, button] = [around(event, ".proof"), around(event, ".stop")];
    if (proof === undefined || button === undefined || !["ArrowDown", "ArrowUp"].includes(event.key)) return;
    const index = Number(button.dataset.stop) + (event.key === "ArrowUp" ? -1 : 1);
    const next = proof.querySelector<HTMLElement>(`.stop[data-stop="${index}"]`);
    if (next === null) return;
    event.preventDefault();
    if (!isExpanded(part(".goals", proof))) hide(button);
    next.focus();
    if (!isExpanded(next)) void press(proof, next);
  });
}
