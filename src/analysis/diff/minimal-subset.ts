// Finds a few items that pass a test together. Adding an item may make a passing list fail, so every
// list that is returned has itself been tested. The empty list is taken to fail.

export type Test<Item> = (items: readonly Item[]) => boolean;

/** `none`: not even all of them pass. `many`: they do, but no short list was found. */
export type SubsetResult<Item> = Item[] | 'none' | 'many';

/** A list may hold one item from further down the ranking than this. To need more is to need a crowd. */
const NEAR_THE_HEAD = 256;

/** At most `most` of `ranked`, from as near its head as bisection finds, of which none can be left out. */
export function minimalSubsetOf<Item>(
  ranked: readonly Item[],
  passes: Test<Item>,
  most: number,
): SubsetResult<Item> {
  let [failing, passing] = [0, Math.min(2, ranked.length)];
  while (passing > failing && !passes(ranked.slice(0, passing)))
    [failing, passing] = [passing, Math.min(4 * passing, ranked.length)];
  if (passing === failing) return 'none';

  // The last item of a shortest passing head is needed. Keep it, and shorten the head that it needs in turn.
  const kept: Item[] = [];
  do {
    if (kept.length === most) return 'many';
    let isFirstTest = true;
    while (passing - failing > 1) {
      // In a crowd the very next item is needed too, which one test shows.
      const middle = failing === 0 && isFirstTest ? passing - 1 : (failing + passing) >> 1;
      isFirstTest = false;
      if (passes([...ranked.slice(0, middle), ...kept])) passing = middle;
      else failing = middle;
    }
    kept.unshift(ranked[--passing]);
    failing = 0;
    if (passing > NEAR_THE_HEAD) {
      passing = NEAR_THE_HEAD;
      if (!passes([...ranked.slice(0, passing), ...kept])) return 'many';
    }
  } while (passing > 0 && !passes(kept));
  return pruned(kept, passes);
}

/** Of a list that passes, a part from which no one item can be left out. The last go first. */
export function pruned<Item>(items: readonly Item[], passes: Test<Item>): Item[] {
  const without = (at: number): Item[] => items.toSpliced(at, 1);
  const spare = items.length > 1 ? items.findLastIndex((_, at) => passes(without(at))) : -1;
  return spare < 0 ? [...items] : pruned(without(spare), passes);
}
