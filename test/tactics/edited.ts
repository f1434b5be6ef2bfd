import type { CheckerWith } from "../../src/editor/edits.ts";
import { load } from "../scripts.ts";

/** For a code action on a script that imports only the library. */
export const checkerOfEdited: CheckerWith = (texts) => (path) => load(texts.get(path)!, { inspect: true });
