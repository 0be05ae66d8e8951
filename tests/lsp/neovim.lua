-- Works on main.fs and maths.fs through Neovim's own client, once the manual's set-up has been read.

local patience = 1000 * tonumber(os.getenv("ACEWRIGHT_TEST_PATIENCE") or 120)

local function lines(buffer)
  return vim.api.nvim_buf_get_lines(buffer or 0, 0, -1, true)
end

local function expect(what, look, wanted)
  assert(vim.wait(patience, function() return vim.deep_equal(look(), wanted) end, 10),
    what .. ": " .. vim.inspect(look()))
end

-- The text under each problem
local function marked(buffer)
  return function()
    return vim.tbl_map(function(each)
      return (lines(buffer)[each.lnum + 1] or ""):sub(each.col + 1, each.end_col)
    end, vim.diagnostic.get(buffer))
  end
end

local function go_to(text)
  vim.cmd("normal! gg")
  assert(vim.fn.search(text, "c") > 0, text)
end

local function ask(method, params)
  local _, response = next(assert(vim.lsp.buf_request_sync(0, method, params, patience)))
  return assert(response.result, vim.inspect(response))
end

local function work()
  vim.o.hidden = true
  vim.cmd("edit main.fs")
  local main = vim.api.nvim_get_current_buf()
  expect("the mistake", marked(main), { "DPU" })

  go_to("DPU")
  local fix = vim.lsp.util.make_range_params(0, "utf-16")
  fix.context = { diagnostics = {} }
  vim.lsp.util.apply_workspace_edit(ask("textDocument/codeAction", fix)[1].edit, "utf-16")
  expect("no mistake", marked(main), {})

  go_to("DOUBLE")
  local hover = ask("textDocument/hover", vim.lsp.util.make_position_params(0, "utf-16"))
  assert(hover.contents.value:find("Doubles a number.", 1, true))
  vim.lsp.buf.definition()
  expect("the definition", function() return { vim.fn.expand("%:t"), vim.fn.line(".") } end,
    { "maths.fs", 2 })

  local maths = vim.api.nvim_get_current_buf()
  vim.cmd("s/DUP +/3 */")
  expect("the failing test", function() return #vim.diagnostic.get(maths) end, 1)
  vim.cmd("s/3 \\*/2 */")
  expect("the passing test", marked(maths), {})

  go_to("DOUBLE")
  vim.lsp.buf.rename("TWICE")
  expect("the renamed use", function() return lines(main)[4] end, "( 😀 ) 4 TWICE DUP . . ;")

  vim.api.nvim_set_current_buf(main)
  vim.lsp.util.apply_text_edits(ask("textDocument/formatting", vim.lsp.util.make_formatting_params()),
    main, "utf-16")
  vim.cmd("wall")

  vim.api.nvim_buf_set_lines(main, -1, -1, true, { "2DUP" })
  go_to("2DUP")
  vim.lsp.buf.definition()
  expect("the library", function() return { vim.fn.expand("%:t"), vim.fn.expand("<cWORD>"), vim.bo.readonly } end,
    { "common.fs", "2DUP", true })
end

local succeeded, failure = xpcall(work, debug.traceback)
io.stderr:write(failure or "")
vim.cmd(succeeded and "qall!" or "cquit")
