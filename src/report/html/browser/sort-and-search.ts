// Runs in the report's page, where it is inlined, so it may import only types.

const BASE58 = '123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz';

/** An SS58 address ends with the account's 32 bytes and 2 of checksum, whatever its prefix. */
function accountIn(address: string): string | null {
  if (!/^[1-9A-HJ-NP-Za-km-z]{35,51}$/.test(address)) return null;
  const value = [...address].reduce((sum, digit) => sum * 58n + BigInt(BASE58.indexOf(digit)), 0n);
  return `0x${BigInt.asUintN(256, value >> 16n)
    .toString(16)
    .padStart(64, '0')}`;
}

function search(typed: string): void {
  const words = typed.trim().toLowerCase();
  const account =
    accountIn(typed.trim()) ??
    (/^(?:0x[0-9a-f]+|[0-9a-f]{64})$/.test(words) ? words.replace(/^(?!0x)/, '0x') : null);
  const matches = (cell: HTMLTableCellElement): boolean =>
    (account !== null && cell.dataset.account?.startsWith(account)) ||
    cell.textContent.toLowerCase().includes(words);
  let found = 0;
  for (const row of document.querySelectorAll<HTMLTableRowElement>('tbody tr')) {
    row.hidden = ![...row.cells].some(matches);
    if (!row.hidden) found++;
  }
  const status = document.getElementById('matches');
  if (status)
    status.textContent = words === '' ? '' : `${found} ${found === 1 ? 'row matches' : 'rows match'}.`;
}

/** Amounts compare as integers, since two can differ by less than a double shows. Empty cells are least. */
function sortKey({ dataset, textContent }: HTMLTableCellElement): bigint | number | string {
  if (dataset.value !== undefined)
    return /^-?\d+$/.test(dataset.value) ? BigInt(dataset.value) : Number(dataset.value);
  return textContent.toLowerCase();
}

function sortBy(heading: HTMLTableCellElement): void {
  const table = heading.closest('table');
  if (!table) return;
  const direction = heading.getAttribute('aria-sort') === 'ascending' ? -1 : 1;
  for (const other of table.querySelectorAll('th')) other.removeAttribute('aria-sort');
  heading.setAttribute('aria-sort', direction > 0 ? 'ascending' : 'descending');

  const [body] = table.tBodies;
  const rows = Array.from(body.rows, (row) => ({ row, key: sortKey(row.cells[heading.cellIndex]) }));
  rows.sort(
    (a, b) =>
      direction *
      (Number(b.key === '') - Number(a.key === '') || Number(a.key > b.key) - Number(a.key < b.key)),
  );
  body.replaceChildren(...rows.map(({ row }) => row));
}

for (const heading of document.querySelectorAll('th'))
  heading.addEventListener('click', () => sortBy(heading));
const box = document.querySelector('input');
box?.addEventListener('input', () => search(box.value));
