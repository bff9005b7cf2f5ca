-- What a user does in Neovim. It writes what the editor holds after each step, to seen.json.
local seen = {}

local function wait(what, ready)
  assert(vim.wait(120000, ready, 20), 'waited in vain for ' .. what)
end

local function go(text, offset)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search('\\V' .. text, 'c') > 0, text)
  vim.fn.cursor(0, vim.fn.col('.') + (offset or 0))
end

local function marks(severity)
  return vim.tbl_map(function(d)
    return { vim.fn.getline(d.lnum + 1):sub(d.col + 1, d.end_col), d.message }
  end, vim.diagnostic.get(0, { severity = severity or vim.diagnostic.severity.ERROR }))
end

local function lenses(count)
  local titles
  wait('the verdicts', function()
    local all = vim.lsp.codelens.get(0)
    table.sort(all, function(a, b) return a.range.start.line < b.range.start.line end)
    titles = vim.tbl_map(function(lens) return lens.command.title end, all)
    return #titles == count and not table.concat(titles):find('…') and not table.concat(titles):find('wait')
  end)
  return titles
end

local function act(title)
  local done = false
  vim.ui.select = function(items, options, choose)
    for _, item in ipairs(items) do
      if options.format_item(item):find(title, 1, true) then choose(item) end
    end
    done = true
  end
  vim.lsp.buf.code_action()
  wait(title, function() return done end)
end

local function hover()
  local function floating()
    return vim.tbl_filter(function(w) return vim.api.nvim_win_get_config(w).relative ~= '' end, vim.api.nvim_list_wins())[1]
  end
  vim.lsp.buf.hover()
  wait('a hover', function() return floating() ~= nil end)
  local lines = vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(floating()), 0, -1, false)
  vim.api.nvim_win_close(floating(), true)
  return table.concat(lines, '\n')
end

local function listed(request)
  vim.fn.setqflist({})
  vim.fn.setloclist(0, {})
  local window = vim.api.nvim_get_current_win()
  local function items() return vim.list_extend(vim.fn.getqflist(), vim.fn.getloclist(window)) end
  request()
  wait('a list', function() return #items() > 0 end)
  local found = items()
  vim.cmd('cclose | lclose')
  vim.api.nvim_set_current_win(window)
  return found
end

local function session()
  vim.cmd('edit lock.als')
  seen.lenses = lenses(3)
  wait('the failing part', function() return #marks() > 0 end)
  seen.failures = marks()

  go('check exclusive')
  seen.outline = hover()
  go('Holding + c')
  seen.type = hover()
  vim.lsp.buf.definition()
  wait('a jump', function() return vim.fn.getline('.'):find('sig') ~= nil end)
  seen.definition = vim.fn.expand('<cword>')
  seen.references = #listed(vim.lsp.buf.references)
  seen.symbols = vim.tbl_map(function(item) return item.text end, listed(vim.lsp.buf.document_symbol))

  go('check exclusive')
  act('Put the invariant')
  go('check few')
  act('Mark this check bounded')
  wait('the bounded verdict', function() return lenses(3)[3]:find('assuming') ~= nil end)
  seen.boundedLenses = lenses(3)

  vim.lsp.handlers['window/showMessage'] = function(_, told) seen.message = told.message end
  go('check never')
  act('Open the pictures')
  wait('the path of the page', function() return seen.message ~= nil end)
  seen.page = table.concat(vim.fn.readfile(seen.message:match('Open (.*) in a browser')))

  go('Holding + c')
  vim.lsp.buf.rename('Owning')
  wait('the new name', function() return vim.fn.search('Owning', 'n') > 0 end)
  vim.cmd('write')

  vim.cmd('normal! Gofact { some Nobody }')
  vim.cmd('normal! Gopred p { all c: Client | c in Ow')
  wait('two errors', function() return #marks() == 2 and marks()[2][2]:find('end of the file') ~= nil end)
  seen.errors = marks()
  local position = vim.lsp.util.make_position_params()
  position.position.character = position.position.character + 1
  local _, answer = next(vim.lsp.buf_request_sync(0, 'textDocument/completion', position, 60000))
  seen.completions = vim.tbl_map(function(item) return item.word end, vim.lsp.util.text_document_completion_list_to_complete_items(answer.result, 'Ow'))
end

local passed, fault = xpcall(session, debug.traceback)
seen.fault = not passed and fault or nil
vim.fn.writefile({ vim.json.encode(seen) }, 'seen.json')
vim.cmd('qall!')
