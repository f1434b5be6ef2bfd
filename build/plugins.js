// Plugins for esbuild, which keep out of a run the code that it does not need.
import { readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";

/** Leaves out all that a command needs only to run: files of which nothing is used, and those that it loads later. */
export const OPTIONS_ONLY = {
  name: "options-only",
  setup(bundler) {
    bundler.onResolve({ filter: /./ }, async ({ path, kind, resolveDir, pluginData }) => {
      if (pluginData !== undefined) return undefined;
      if (kind === "dynamic-import") return { path: "node:never", external: true };
      return { ...(await bundler.resolve(path, { kind, resolveDir, pluginData: {} })), sideEffects: false };
    });
  },
};

/**
 * Puts each of these files, and all that only it uses, in a piece that loads when one of its functions is first called.
 * The build fails if anything but a function is imported from one. pieces.js gives `__now` its meaning.
 */
export function loadedOnFirstCall(root, files) {
  const byPath = new Map(files.map((file) => [join(root, file), file]));
  const namespace = "first-call";
  return {
    name: namespace,
    setup(bundler) {
      bundler.onResolve({ filter: /\.ts$/, namespace: "file" }, ({ path, resolveDir, kind }) => {
        const file = kind === "import-statement" ? byPath.get(resolve(resolveDir, path)) : undefined;
        return file && { path: file, namespace };
      });
      bundler.onLoad({ filter: /./, namespace }, ({ path }) => {
        const stubs = Array.from(
          readFileSync(join(root, path), "utf8").matchAll(/^export function (\w+)/gm),
          ([, name]) =>
            `export function ${name}(...args) { return __now(import("./${path}")).${name}(...args); }`,
        );
        return { contents: stubs.join("\n"), resolveDir: root };
      });
    },
  };
}

/**
 * esbuild makes a piece for each set of importers, and many small pieces load more slowly than one. So every command,
 * and every file that is imported later, imports all of `files`. Only `exception` is left as it is.
 */
export function loadedTogether(root, files, exception) {
  const imports = files.map((file) => `import ${JSON.stringify(join(root, file))};`).join("");
  const later = new Set();
  return {
    name: "loaded-together",
    setup(bundler) {
      bundler.onResolve({ filter: /\.ts$/ }, ({ path, resolveDir, kind }) => {
        if (kind === "dynamic-import") later.add(resolve(resolveDir, path));
      });
      bundler.onLoad({ filter: /\.ts$/, namespace: "file" }, ({ path }) => {
        const isStart = later.has(path) || dirname(path) === join(root, "src/cli/commands");
        if (!isStart || path === join(root, exception)) return undefined;
        return { contents: readFileSync(path, "utf8") + imports, loader: "ts" };
      });
    },
  };
}

/** Each piece that imported it as CommonJS would first copy all its properties. */
export const PARSIMMON_AS_MODULE = {
  name: "parsimmon-as-module",
  setup(bundler) {
    bundler.onLoad({ filter: /parsimmon\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace("module.exports =", "export default"),
    }));
  },
};
