// Loads the copy of `check` that build/precompile.js made. Another version of V8 ignores the cache and compiles it.
import { readFileSync } from "node:fs";
import { Script } from "node:vm";
import { packagePath } from "../node/package.ts";
import type { runCheckIfShallow } from "./check.ts";

interface Check {
  readonly runCheckIfShallow: typeof runCheckIfShallow;
}

export function precompiledCheck(): Check {
  const filename = packagePath("dist", "precompiled.js");
  const cachedData = readFileSync(packagePath("dist", "precompiled.cache"));
  const script = new Script(readFileSync(filename, "utf8"), { filename, cachedData });
  const load = script.runInThisContext() as (
    module: object,
    require: (id: string) => unknown,
    folder: string,
  ) => Check;
  return load({}, (id) => process.getBuiltinModule(id), packagePath("dist"));
}
