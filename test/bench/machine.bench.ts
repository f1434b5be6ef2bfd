// What the other figures were measured on.
import { availableParallelism, cpus } from "node:os";
import { startUp, table } from "./measure.ts";

const row = table("The machine", ["Node", "Processor", "Cores", "Milliseconds for a start-up"]);
row(process.versions.node, cpus()[0]?.model ?? "unknown", availableParallelism(), 1000 * startUp());
