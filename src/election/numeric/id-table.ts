const SLOTS = 2 ** 16;
const EMPTY = -1;
const CROWDED = -2;

/** An id too short for this gives `NaN`, which the mask turns into slot 0. */
function slotOf(id: string): number {
  let hash = 0;
  for (let at = id.length - 5; at < id.length; at++) hash = hash * 33 + id.charCodeAt(at);
  return hash & (SLOTS - 1);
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
