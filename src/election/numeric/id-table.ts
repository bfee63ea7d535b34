const SLOTS = 2 ** 16;
const EMPTY = -1;
const CROWDED = -2;

/** 2^32 over the golden ratio, which spreads near hashes far apart. */
const SCATTER = 0x9e3779b1;

/** Of its last few characters. A short id has fewer. */
function hashOf(id: string): number {
  let hash = 0;
  for (let at = Math.max(0, id.length - 5); at < id.length; at++)
    hash = (Math.imul(hash, 33) + id.charCodeAt(at)) | 0;
  return hash;
}

const slotOf = (id: string): number => hashOf(id) & (SLOTS - 1);

/**
 * True only if all are strings and no two are equal. Ids that end alike would make it slow, so after
 * a few probes for each it gives up, and says false.
 */
export function areSurelyDistinct(ids: readonly string[]): boolean {
  const bits = 33 - Math.clz32(ids.length);
  const places = new Int32Array(2 ** bits).fill(EMPTY);
  const hashes = new Int32Array(ids.length);
  let probesLeft = 4 * ids.length;
  for (let place = 0; place < ids.length; place++) {
    const id = ids[place];
    if (typeof id !== 'string') return false;
    hashes[place] = hashOf(id);
    let slot = Math.imul(hashes[place], SCATTER) >>> (32 - bits);
    for (; places[slot] !== EMPTY; slot = (slot + 1) & (places.length - 1))
      if (--probesLeft < 0 || (hashes[places[slot]] === hashes[place] && ids[places[slot]] === id))
        return false;
    places[slot] = place;
  }
  return true;
}

/**
 * Finds an id's place in a list. A `Map` would hash all 66 characters of each nomination that it is
 * shown, which shows in the time of a first election, so the last few are tried first.
 */
export class IdTable {
  private readonly places: Map<string, number>;
  private readonly slots = new Int32Array(SLOTS).fill(EMPTY);

  constructor(private readonly ids: readonly string[]) {
    this.places = new Map(ids.map((id, place) => [id, place]));
    ids.forEach((id, place) => (this.slots[slotOf(id)] = this.slots[slotOf(id)] === EMPTY ? place : CROWDED));
  }

  get(id: string): number | undefined {
    const place = typeof id === 'string' ? this.slots[slotOf(id)] : EMPTY;
    if (place === CROWDED) return this.places.get(id);
    return place !== EMPTY && this.ids[place] === id ? place : undefined;
  }

  has(id: string): boolean {
    return this.get(id) !== undefined;
  }
}
