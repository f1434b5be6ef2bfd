// Ends the process if nuproof cannot run here. It comes before all else, and uses nothing that an old Node lacks.
import { EXIT } from "../node/exit-codes.ts";

function refuse(message: string, code: number): void {
  process.stderr.write(message);
  process.exit(code);
}

// As `engines` in package.json. Node 21 and the first releases of 22 lack `process.getBuiltinModule`.
const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);
if (!(major > 22 || (major === 22 && minor >= 3) || (major === 20 && minor >= 19))) {
  refuse(
    `nuproof cannot start: it needs Node 20.19 or a later 20, or 22.3 or later, and this is ${process.versions.node}.\n` +
      "Install a newer Node.\n",
    EXIT.fault,
  );
}

try {
  process.cwd();
} catch (error) {
  const { code, message } = error as NodeJS.ErrnoException;
  const cause = code === "ENOENT" ? "has been deleted" : `cannot be read (${message})`;
  refuse(
    `nuproof: the current folder ${cause}.\nGo to another with \`cd\`, and run this again.\n`,
    EXIT.usage,
  );
}
