import { ELECTION_LIMITS } from '../limits.js';
import { ascending } from '../numeric/amounts.js';

/** Working space for one voter's list, lined up by value. Where weights are all equal, every voter needs it. */
const line = new Int32Array(ELECTION_LIMITS.targetsPerVoter);
const offsets = new Float64Array(ELECTION_LIMITS.targetsPerVoter);
const changes = new Float64Array(ELECTION_LIMITS.targetsPerVoter);

/**
 * Makes a list add up to `total` again after rounding, as the chain does. A shortfall goes to the
 * smallest entries and an excess comes off the largest. The list is never far from its total.
 */
export function normalize(values: bigint[], total: bigint): bigint[] {
  let gap = total;
  let smallest = 0;
  for (let at = 0; at < values.length; at++) {
    gap -= values[at];
    if (values[at] < values[smallest]) smallest = at;
  }
  if (gap === 0n || values.length === 0) return values;
  const mean = total / BigInt(values.length);
  if (gap > 0n && values[smallest] + gap <= mean) values[smallest] += gap;
  else spread(values, gap > 0n ? mean : values[smallest], Number(gap));
  return values;
}

function spread(values: bigint[], mark: bigint, missing: number): void {
  const sorted = [...values.keys()].sort((a, b) => ascending(values[a], values[b]));
  sorted.forEach((at, place) => (offsets[place] = Number(values[at] - mark)));
  findChanges(values.length, Number(mark), missing);
  sorted.forEach((at, place) => (values[at] += BigInt(changes[place])));
}

/** The same for the small amounts from `start` up to `end`, in place. */
export function normalizeSmall(values: Float64Array, start: number, end: number, total: number): void {
  let missing = total;
  for (let at = start; at < end; at++) missing -= values[at];
  if (missing === 0 || start === end) return;
  let smallest = start;
  for (let at = start + 1; at < end && values[smallest] > 0; at++)
    if (values[at] < values[smallest]) smallest = at;

  // Nearly always the entry that the cursor starts on takes the whole correction.
  if (missing > 0) {
    const mean = Math.floor(total / (end - start));
    if (values[smallest] + missing <= mean) values[smallest] += missing;
    else spreadSmall(values, start, end, mean, missing);
  } else {
    let largest = start;
    for (let at = start + 1; at < end; at++) if (values[at] >= values[largest]) largest = at;
    if (values[largest] + missing >= values[smallest]) values[largest] += missing;
    else spreadSmall(values, start, end, values[smallest], missing);
  }
}

function spreadSmall(values: Float64Array, start: number, end: number, mark: number, missing: number): void {
  const count = end - start;
  for (let place = 0; place < count; place++) {
    let at = place;
    for (; at > 0 && values[line[at - 1]] > values[start + place]; at--) line[at] = line[at - 1];
    line[at] = start + place;
  }
  for (let place = 0; place < count; place++) offsets[place] = values[line[place]] - mark;
  findChanges(count, mark, missing);
  for (let place = 0; place < count; place++) values[line[place]] += changes[place];
}

/**
 * Fills `changes` for the sorted line in `offsets`. The correction comes as one lump per entry and then as
 * single units, and the cursor moves on when its entry has reached the mark: the mean for a shortfall,
 * the smallest entry for an excess. Entries are given as offsets from the mark. A double may round an
 * offset or the mark, but only one so large that no correction could matter to a comparison with it.
 */
function findChanges(count: number, mark: number, missing: number): void {
  changes.fill(0, 0, count);
  const lump = Math.floor(Math.abs(missing) / count);
  let lumpsLeft = lump > 0 ? count : 0;
  let cursor = missing > 0 ? 0 : count - 1;
  for (let left = Math.abs(missing); left > 0;) {
    const step = lumpsLeft-- > 0 ? lump : 1;
    if (missing > 0) {
      changes[cursor] += step;
      left -= step;
      if (offsets[cursor] + changes[cursor] >= 0) cursor = (cursor + 1) % count;
    } else {
      const taken = Math.min(step, mark + offsets[cursor] + changes[cursor]);
      changes[cursor] -= taken;
      left -= taken;
      if (offsets[cursor] + changes[cursor] <= 0) cursor = (cursor + count - 1) % count;
    }
  }
}
