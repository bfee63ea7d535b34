// Small phrases that messages in every layer share.

export const grouped = (number: string | number): string =>
  `${number}`.replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${grouped(count)} ${count === 1 ? one : many}`;

export const listed = (
  items: readonly string[],
  type: 'conjunction' | 'disjunction' = 'conjunction',
): string => new Intl.ListFormat('en-GB', { type }).format(items);

export function firstFew(items: readonly string[]): string {
  return items.length > 3 ? `${items.slice(0, 3).join(', ')} and ${items.length - 3} more` : items.join(', ');
}

/** To three significant digits, so that a small part stays visible. */
export function asPercent(fraction: number): string {
  const value = 100 * fraction;
  if (value > 99.9 && value < 100) return 'over 99.9%';
  return value > 0 && value < 0.0001 ? 'under 0.0001%' : `${grouped(Number(value.toPrecision(3)))}%`;
}

export const percent = (part: bigint, whole: bigint): string =>
  whole === 0n ? 'infinitely' : asPercent(Number(part) / Number(whole));
