// What the other figures were measured on.
import { availableParallelism, cpus, loadavg } from "node:os";
import { startUp, table } from "./measure.ts";

const row = table("The machine", ["Node", "Processor", "Cores", "Load", "Milliseconds for a start-up"]);
row(
  process.versions.node,
  cpus()[0]?.model ?? "unknown",
  availableParallelism(),
  loadavg()[0],
  1000 * startUp(),
);
