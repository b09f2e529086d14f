-- Works on the file of NeovimTest as a user would, and fails by the exit code.
local function await(what, holds)
  assert(vim.wait(60000, holds, 20), what .. ': ' .. vim.inspect(vim.diagnostic.get(0)))
end

local function await_errors(count)
  await(count .. ' errors', function()
    local all = vim.diagnostic.get(0)
    return #all == count and (count == 0 or all[1].severity == vim.diagnostic.severity.ERROR)
  end)
end

local function choose(title)
  local chosen = false
  vim.ui.select = function(items, options, on_choice)
    for _, item in ipairs(items) do
      if not chosen and vim.startswith(options.format_item(item), title) then
        chosen = true
        on_choice(item)
      end
    end
  end
  local first = vim.diagnostic.get(0)[1]
  vim.api.nvim_win_set_cursor(0, { first.lnum + 1, first.col })
  vim.lsp.buf.code_action()
  await(title, function() return chosen end)
end

local function await_lenses(...)
  local wanted = { ... }
  await('the lenses ' .. vim.inspect(wanted), function()
    return vim.deep_equal(wanted, vim.tbl_map(function(lens) return lens.command.title end, vim.lsp.codelens.get(0)))
  end)
end

local function await_hover(line, column, words)
  vim.api.nvim_win_set_cursor(0, { line, column })
  vim.cmd('normal K')
  await('a hover with ' .. words, function()
    for _, window in ipairs(vim.api.nvim_list_wins()) do
      local lines = vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, false)
      if window ~= vim.api.nvim_get_current_win() and table.concat(lines):find(words, 1, true) then
        vim.api.nvim_win_close(window, true)
        return true
      end
    end
  end)
end

local ok, problem = pcall(function()
  await_errors(2)
  await('a counterexample', function()
    return vim.diagnostic.get(0)[1].message:find('Counterexample: x = 0', 1, true) ~= nil
  end)
  await_lenses('Not verified: 1 open goal. Prove', 'Not verified: 1 open goal. Prove')
  await_hover(3, 0, 'to prove: x > 0')
  await_hover(7, 3, 'variables: n: nat, i: int')
  -- Neovim counts bytes, and the protocol counts UTF-16 units.
  local column = vim.fn.getline(3):find('x > 0', 1, true) - 1
  vim.api.nvim_buf_set_text(0, 2, column, 2, column + 1, { 'y' })
  await_errors(1)
  assert(vim.diagnostic.get(0)[1].col == column, vim.inspect(vim.diagnostic.get(0)))
  vim.api.nvim_buf_set_text(0, 2, column, 2, column + 1, { 'x' })
  await_errors(2)
  choose('assert-to-pre:')
  await_errors(1)
  await('the goal on its new line', function()
    local first = vim.diagnostic.get(0)[1]
    return first and first.lnum + 1 == vim.fn.search('method Count', 'nw')
  end)
  choose('Prove this member')
  await('an invariant', function() return vim.fn.search('invariant', 'nw') > 0 end)
  await_errors(0)
  await_lenses('Nothing to prove.', 'Verified.')
  vim.cmd('write')

  -- Neovim 0.7 watches no files, so the server must.
  vim.fn.writefile({ 'const Limit := 5' }, 'limit.dfy')
  vim.fn.writefile({ 'include "limit.dfy"', 'lemma Small() ensures Limit > 9 {}' }, 'user.dfy')
  vim.cmd('edit user.dfy')
  await_errors(1)
  vim.fn.writefile({ 'const Limit := 50' }, 'limit.dfy')
  await_errors(0)

  vim.fn.search('Limit >')
  vim.cmd('normal gr')
  await('two references', function() return #vim.fn.getqflist() == 2 end)
  vim.cmd('cclose')
  vim.api.nvim_win_set_cursor(0, { 2, vim.fn.getline(2):find('it >', 1, true) - 1 })
  local answer = vim.lsp.buf_request_sync(0, 'textDocument/completion', vim.lsp.util.make_position_params(), 60000)
  local offered = vim.lsp.util.text_document_completion_list_to_complete_items(answer[1].result, 'Lim')
  assert(offered[1].word == 'Limit', vim.inspect(offered))
  vim.cmd('normal gd')
  await('its declaration', function() return vim.fn.getline('.') == 'const Limit := 50' end)
  vim.cmd('edit user.dfy')
  vim.fn.search('Limit >')
  vim.lsp.buf.rename('Bound')
  await('the new name in both files', function()
    return vim.fn.getline(2):find('Bound > 9', 1, true) and vim.fn.getbufline('limit.dfy', 1)[1] == 'const Bound := 50'
  end)
end)
if not ok then
  io.stderr:write(problem, '\n')
end
vim.cmd(ok and 'qall!' or 'cquit')
