const HEX = /^0x(?:[0-9a-f]{2})+$/i;

/** Each id's place when they are sorted as bytes: hex as what it spells, and other text as UTF-8. */
export function rankAsBytes(ids: readonly string[]): Int32Array {
  const keys = ids.map((id) => (HEX.test(id) ? id.slice(2).toLowerCase() : utf8InHex(id)));
  const ranks = new Int32Array(ids.length);
  [...ids.keys()]
    .sort((a, b) => (keys[a] < keys[b] ? -1 : keys[a] > keys[b] ? 1 : 0))
    .forEach((index, rank) => (ranks[index] = rank));
  return ranks;
}

function utf8InHex(text: string): string {
  return Array.from(new TextEncoder().encode(text), (byte) => byte.toString(16).padStart(2, '0')).join('');
}
