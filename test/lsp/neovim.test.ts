// The manual's set-up, in a real editor.
import { spawnSync } from "node:child_process";
import { chmodSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import * as assert from "uvu/assert";
import { suite } from "../harness.ts";
import { BIN, folderWith, nuproof, ROOT } from "../scripts.ts";

const test = suite("the language server in Neovim", { needs: ["nvim"] });

const SITTING = `
local function ask(method, line, column)
  vim.api.nvim_win_set_cursor(0, { line, column })
  local params = vim.lsp.util.make_position_params()
  params.range, params.context = { start = params.position, ["end"] = params.position }, { diagnostics = {} }
  return select(2, next(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 60000))).result
end
local function errors(amount)
  assert(vim.wait(60000, function() return #vim.diagnostic.get(0) == amount end), "no diagnostics")
  return vim.diagnostic.get(0)
end
local seen = {}
local ok, failure = pcall(function()
  vim.cmd("edit a.nup")
  local first = errors(1)[1]
  seen.marked = vim.api.nvim_buf_get_lines(0, first.lnum, first.lnum + 1, true)[1]:sub(first.col + 1, first.end_col)
  seen.hover = ask("hover", 3, 3).contents.value
  seen.definition = ask("definition", 4, 10).uri
  vim.api.nvim_buf_set_lines(0, 3, 4, true, { "  auto" })
  for _, line in ipairs({ 6, 4 }) do vim.lsp.util.apply_workspace_edit(ask("codeAction", line, 2)[1].edit, "utf-16") end
  errors(0)
  vim.cmd("write")
end)
io.stdout:write(ok and vim.json.encode(seen) or failure)
vim.cmd("qall!")
`;

test("errors, goals, definitions and actions", () => {
  const cwd = folderWith({
    "init.lua": /```lua\n([^]*?)```/.exec(readFileSync(join(ROOT, "docs/reference/editors.md"), "utf8"))![1],
    "sitting.lua": SITTING,
    "bin/nuproof": `#!/bin/sh\nexec "${process.execPath}" "${BIN}" "$@"\n`,
    "a.nup":
      'import "std/privacy"\ntheorem a : νn. λx:ν. x = n ≈ λx:ν. false\nproof\n  apply private_name\nqed\ntheorem 𝐛 : νn. λb:o. n ≈ λb:o. new by auto\n',
  });
  chmodSync(join(cwd, "bin/nuproof"), 0o755);
  const homes = Object.fromEntries(
    ["CONFIG", "DATA", "CACHE", "STATE"].map((kind) => [`XDG_${kind}_HOME`, cwd]),
  );
  const env = { ...process.env, ...homes, PATH: join(cwd, "bin") + delimiter + process.env.PATH };
  const args = ["--headless", "-n", "-i", "NONE", "-u", "init.lua", "-c", "luafile sitting.lua"];
  const { stdout, stderr } = spawnSync("nvim", args, { cwd, env, encoding: "utf8", timeout: 200_000 });
  assert.match(stdout, /^\{/, stdout + stderr);
  const { marked, hover, definition } = JSON.parse(stdout);
  assert.is(marked, "auto");
  assert.match(hover, "⊢ νn. λx:ν. x = n ≈ λx:ν. false");
  assert.match(definition, /stdlib\/privacy\.nup$/);
  assert.not.match(readFileSync(join(cwd, "a.nup"), "utf8"), "auto");
  assert.is(nuproof(["check", "a.nup"], { cwd }).status, 0);
});

test.run();
