import { Column, line } from './memory';

/** Makes the values from `start` up to `end` add up to `total`, as rounding/normalize.ts does. */
export function normalize(values: Column<i64>, start: i32, end: i32, total: i64): void {
  let missing = total;
  let smallest = start;
  let least = i64.MAX_VALUE;
  for (let at = start; at < end; at++) {
    const value = values[at];
    missing -= value;
    smallest = select(at, smallest, value < least);
    least = min(least, value);
  }
  if (missing == 0 || start == end) return;
  // Nearly always the smallest entry takes a whole shortfall and is still no more than the mean.
  if (missing > 0 && (least + missing) * (end - start) <= total) values[smallest] = least + missing;
  else spread(values, start, end - start, missing > 0 ? total / (end - start) : least, missing);
}

/** One lump per entry and then single units. The cursor moves on when its entry has reached the mark. */
function spread(values: Column<i64>, start: i32, count: i32, mark: i64, missing: i64): void {
  for (let place = 0; place < count; place++) {
    let at = place;
    for (; at > 0 && values[line[at - 1]] > values[start + place]; at--) line[at] = line[at - 1];
    line[at] = start + place;
  }
  const lump = abs(missing) / count;
  let lumpsLeft = lump > 0 ? count : 0;
  let cursor = missing > 0 ? 0 : count - 1;
  for (let left = abs(missing); left > 0; lumpsLeft--) {
    const at = line[cursor];
    const step = lumpsLeft > 0 ? lump : 1;
    if (missing > 0) {
      values[at] += step;
      left -= step;
      if (values[at] >= mark) cursor = (cursor + 1) % count;
    } else {
      const taken = min(step, values[at]);
      values[at] -= taken;
      left -= taken;
      if (values[at] <= mark) cursor = (cursor + count - 1) % count;
    }
  }
}
