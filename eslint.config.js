import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import { builtinModules } from "node:module";
import tseslint from "typescript-eslint";

/** The folders of src/, in the order a proof travels backwards. Each imports only from those before it. */
const LAYERS = [
  "kernel",
  "certificate",
  "derive",
  "syntax",
  "elaborate",
  "auto",
  "tactics",
  "script",
  "calculi",
  "report",
  "coq",
  "library",
  "latex",
  "editor",
  "node",
  "site",
  "lsp",
  "vscode",
  "repl",
  "cli",
];
const TOUCH_NODE = ["node", "lsp", "vscode", "repl", "cli"];
const KERNEL_ONLY = ["kernel", "certificate"];

function importRules(layer, index) {
  const later = [...LAYERS.slice(index + 1), ...(TOUCH_NODE.includes(layer) ? [] : TOUCH_NODE)];
  const patterns = [
    { regex: "/kernel/(?!(state/)?index\\.ts$)", message: "Use the kernel through kernel/index.ts." },
    {
      regex: `^(\\.\\./)+(${[...later, "index\\.ts"].join("|")})(/|$)`,
      message: "Imports point towards the kernel.",
    },
  ];
  if (!TOUCH_NODE.includes(layer)) {
    patterns.push({
      regex: `^(node:.*|${builtinModules.join("|")})$`,
      message: "This code also runs in a browser.",
    });
  }
  if (KERNEL_ONLY.includes(layer))
    patterns.push({ regex: "^[^.]", message: "Trusted code uses no package." });
  return {
    files: [`src/${layer}/**`],
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "no-restricted-globals": TOUCH_NODE.includes(layer) ? "off" : ["error", "process", "Buffer"],
    },
  };
}

export default defineConfig(
  { ignores: ["dist"] },
  js.configs.recommended,
  {
    files: ["src/**/*.ts"],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/switch-exhaustiveness-check": [
        "error",
        { considerDefaultExhaustiveForUnions: true },
      ],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "@typescript-eslint/no-confusing-void-expression": ["error", { ignoreArrowShorthand: true }],
    },
  },
  {
    files: ["src/**/*.ts"],
    ignores: ["src/calculi/**"],
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector: "SwitchStatement[discriminant.property.name='kind'] > SwitchCase[test=null]",
          message: "List every kind, so that a new form of term or type is not taken for an old one.",
        },
      ],
    },
  },
  ...LAYERS.map(importRules),
  { files: ["test/**/*.ts"], extends: [tseslint.configs.recommended] },
  {
    files: ["test/**/*.test.ts"],
    rules: {
      "no-restricted-imports": ["error", { name: "uvu", message: "Take `suite` from test/harness.ts." }],
    },
  },
  { files: ["*.js", "build/**", "test/**"], languageOptions: { globals: globals.node } },
);
