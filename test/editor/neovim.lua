-- Applies the first quick fix of the open file's first diagnostic, saves the file, and prints what it saw as JSON.
local patience = tonumber(vim.env.PATIENCE)

assert(vim.wait(patience, function() return #vim.diagnostic.get(0) > 0 end), 'no diagnostic came')
local found = vim.diagnostic.get(0)[1]
local code = found.code or found.user_data.lsp.code

local range = {
  start = { line = found.lnum, character = found.col },
  ['end'] = { line = found.end_lnum, character = found.end_col },
}
local answers = assert(vim.lsp.buf_request_sync(0, 'textDocument/codeAction', {
  textDocument = vim.lsp.util.make_text_document_params(),
  range = range,
  context = {
    diagnostics = { { range = range, message = found.message, source = found.source, code = code } },
    only = { 'quickfix' },
  },
}, patience))
vim.lsp.util.apply_workspace_edit(select(2, next(answers)).result[1].edit, 'utf-16')

assert(vim.wait(patience, function() return #vim.diagnostic.get(0) == 0 end), 'the diagnostic stayed')
vim.cmd('silent write')
io.stdout:write(vim.fn.json_encode({ code = code, line = found.lnum + 1 }))
vim.cmd('qall')
