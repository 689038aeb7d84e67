"""zedlsp with Neovim as its client, set up as zedlsp(1) says."""
import json
import os
import re

import support

STEPS = """
local function wait_for(condition) assert(vim.wait(60000, condition), "no answer") end
local function ask(method, extra)
  local parameters = vim.tbl_extend("force", vim.lsp.util.make_position_params(), extra or {})
  return vim.lsp.buf_request_sync(0, "textDocument/" .. method, parameters, 60000)[1].result
end
local seen = {}
vim.cmd("set hidden | edit part.inc | setfiletype asm")
wait_for(function() return vim.lsp.buf.server_ready() end)

vim.api.nvim_buf_set_lines(0, 1, 1, false, {" jp nowhere"})
wait_for(function() return #vim.diagnostic.get(0) == 1 end)
seen.problem = vim.diagnostic.get(0)[1]
vim.api.nvim_buf_set_lines(0, 1, 2, false, {})
wait_for(function() return #vim.diagnostic.get(0) == 0 end)

vim.api.nvim_win_set_cursor(0, {1, 12})
seen.hover = ask("hover").contents.value
vim.lsp.util.apply_workspace_edit(ask("rename", {newName = "LENGTH"}), "utf-16")
vim.cmd("wall")
vim.fn.writefile({vim.fn.json_encode(seen)}, "seen.json")
vim.cmd("qall")
"""


class Neovim(support.TestCase):
    def test_diagnostics_hover_and_rename_across_files(self):
        page = (support.ROOT / "man/zedlsp.1").read_text()
        set_up = re.search(r"^\.Ss Neovim.*?^\.Bd.*?\n(.*?)^\.Ed", page, re.M | re.S)[1]
        self.write("init.lua", set_up.replace(r"\(dq", '"'))
        self.write("steps.lua", STEPS)
        self.write("main.asm", 'SIZE equ 20\n include "part.inc"\n')
        self.write("part.inc", "part: ld b,SIZE\n ret\n")
        env = {"HOME": str(self.folder), "PATH": f"{support.BUILD}:{os.environ['PATH']}"}
        self.command("nvim", "--headless", "-n", "-i", "NONE", "-u", "init.lua",
                     "+luafile steps.lua", "+cquit", env=env, status=0)

        seen = json.loads(self.read("seen.json"))
        self.assertEqual((seen["problem"]["lnum"], seen["problem"]["col"]), (1, 4))
        self.assertIn("0014h = 20", seen["hover"])
        self.assertEqual(self.read_text("main.asm"), 'LENGTH equ 20\n include "part.inc"\n')
        self.assertEqual(self.read_text("part.inc"), "part: ld b,LENGTH\n ret\n")
