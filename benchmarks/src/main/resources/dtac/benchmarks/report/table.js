// The table of results. Only one page of it is in the document, so a large run stays quick.
'use strict';

/** Narrows the table to one program, and opens its row for a strategy. */
const reveal = (() => {
  const PAGE = 50;
  const before = new Map(data.base.map(result => [keyOf(result), result]));
  const changes = new Map(data.changes.map(change => [keyOf(change), change]));
  const usedRules = result => result.rules.filter(work => work.used).map(work => work.rule);
  const rows = data.results.map(result => ({
    ...result,
    before: before.get(keyOf(result)),
    change: changes.get(keyOf(result)),
    words: [result.file, result.message, ...result.steps, ...usedRules(result)].join('\n').toLowerCase(),
    open: false,
  }));
  const comparing = data.base.length > 0;
  const columns = [
    {name: 'File', value: row => row.file},
    {name: 'Strategy', value: row => row.strategy},
    {name: 'Verdict', value: row => row.verdict, marked: true},
    rows.some(row => row.member) && {name: 'Proof', value: row => row.proof},
    comparing && {name: 'Change', value: row => row.change?.kind, marked: true},
    {name: 'Lines', value: row => row.lines, figure: whole},
    comparing && {name: 'Base time', value: row => row.before?.millis, figure: seconds},
    {name: 'Time', value: row => row.millis, figure: seconds},
    {name: 'Search', value: row => row.searchMillis, figure: seconds},
    {name: 'Goals left', value: row => row.message ? undefined : row.goals, figure: whole},
    {name: 'Steps', value: row => row.steps.length, figure: whole},
    {name: 'Z3 calls', value: row => row.solverCalls, figure: whole},
    {name: 'Checked', value: row => row.checked, figure: whole},
    {name: 'Reused', value: row => row.reused, figure: whole},
    {name: 'Peak', value: row => row.peakBytes, figure: megabytes},
  ].filter(Boolean);
  const filters = new Map([
    [byId('strategy'), row => row.strategy],
    [byId('verdict'), row => row.verdict],
    [byId('change'), row => row.change?.kind],
  ]);
  const collator = new Intl.Collator('en', {numeric: true});
  let first = 0;
  let revealed = null;

  function diff(text) {
    const box = element('pre');
    text.replace(/\n$/, '').split('\n').forEach((line, index) => {
      const kind = index < 2 ? 'place' : {'+': 'added', '-': 'removed', '@': 'place'}[line[0]];
      box.append(element('span', kind, line + '\n'));
    });
    return box;
  }

  function proof(result) {
    const facts = result.message || `Goals: ${result.goalsBefore} at the start, ${result.goals} left. `
        + `Loading ${seconds(result.loadMillis)}, search ${seconds(result.searchMillis)}; `
        + `${seconds(result.solverMillis)} of those in Z3.`;
    const parts = [element('p', '', facts)];
    if (result.rules.length) {
      const said = work =>
          `${work.rule} (${work.used ? 'used; ' : ''}${whole(work.pieces)} in ${seconds(work.millis)})`;
      parts.push(element('p', '', `Pieces of work by rule: ${result.rules.map(said).join(', ')}.`));
    }
    if (result.steps.length) {
      parts.push(element('ol', '', ...result.steps.map(step => element('li', '', step))));
    }
    return result.diff ? [...parts, diff(result.diff)] : parts;
  }

  function detail(row) {
    const cell = element('td', '', ...proof(row));
    cell.colSpan = columns.length;
    if (row.before) {
      const same = row.before.diff && row.before.diff === row.diff;
      cell.append(
          element('h3', '', `In the base: ${row.before.verdict}${same ? ', with the same diff' : ''}`),
          ...proof(same ? {...row.before, diff: ''} : row.before));
    }
    return element('tr', 'detail', cell);
  }

  function lines(row) {
    const line = element('tr');
    for (const column of columns) {
      const value = column.value(row);
      const text = value === undefined ? '' : (column.figure ?? String)(value);
      line.append(element('td', column.figure && 'figure', text));
      if (column.marked) line.lastChild.dataset.mark = text;
    }
    const opener = button(row.file, () => {
      row.open = !row.open;
      opener.setAttribute('aria-expanded', row.open);
      if (row.open) line.after(detail(row));
      else line.nextSibling.remove();
    });
    opener.setAttribute('aria-expanded', row.open);
    line.firstChild.replaceChildren(opener);
    return row.open ? [line, detail(row)] : [line];
  }

  function show(from) {
    first = from;
    const words = byId('find').value.toLowerCase();
    const wanted = [...filters].filter(([select]) => select.selectedIndex > 0);
    const kept = rows.filter(row =>
        (revealed === null ? row.words.includes(words) : row.file === revealed)
        && wanted.every(([select, value]) => value(row) === select.value));
    const page = kept.slice(first, first + PAGE);
    byId('rows').replaceChildren(...page.flatMap(lines));
    byId('shown').value = kept.length
        ? `${whole(first + 1)}–${whole(first + page.length)} of ${whole(kept.length)}`
        : 'No result matches';
    byId('previous').disabled = first === 0;
    byId('next').disabled = first + PAGE >= kept.length;
  }

  /** Figures begin with the largest. Rows without a value come last either way. */
  function sort(column, head) {
    const state = head.getAttribute('aria-sort');
    const rising = state ? state === 'descending' : !column.figure;
    [...byId('columns').children].forEach(other => other.removeAttribute('aria-sort'));
    head.setAttribute('aria-sort', rising ? 'ascending' : 'descending');
    rows.sort((one, other) => {
      const [a, b] = [column.value(one), column.value(other)];
      if (a === undefined || b === undefined) return (a === undefined) - (b === undefined);
      return (rising ? 1 : -1) * (column.figure ? a - b : collator.compare(a, b));
    });
    show(0);
  }

  function revealProgram(file, strategy) {
    revealed = byId('find').value = file;
    filters.forEach((value, select) => select.selectedIndex = 0);
    rows.forEach(row => row.open = row.file === file && row.strategy === strategy);
    show(0);
    byId('results').scrollIntoView();
  }

  for (const column of columns) {
    const head = element('th', column.figure && 'figure', button(column.name, () => sort(column, head)));
    byId('columns').append(head);
  }
  for (const [select, value] of filters) {
    const values = distinct(rows.map(value).filter(Boolean));
    select.append(new Option('all'), ...values.map(name => new Option(name, name)));
    select.parentNode.hidden = values.length === 0;
    select.addEventListener('change', () => show(0));
  }
  byId('find').addEventListener('input', () => {
    revealed = null;
    show(0);
  });
  byId('previous').addEventListener('click', () => show(first - PAGE));
  byId('next').addEventListener('click', () => show(first + PAGE));
  // The regressions and gains stand in the page in the order of the data.
  document.querySelectorAll('.changes tbody tr').forEach((line, index) => {
    const {kind, file, strategy} = data.changes[index];
    line.cells[0].dataset.mark = kind;
    line.cells[1].replaceChildren(button(file, () => revealProgram(file, strategy)));
  });
  sort(columns[0], byId('columns').firstChild);
  return revealProgram;
})();
