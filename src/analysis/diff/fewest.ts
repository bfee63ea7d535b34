// Finds a few items that pass a test together. Adding an item may make a passing list fail, so every
// list that is returned has itself been tested. The empty list is taken to fail.

export type Test<Item> = (items: readonly Item[]) => boolean;

/** `none`: not even all of them pass. `many`: they do, but no short list was found. */
export type Found<Item> = Item[] | 'none' | 'many';

/** At most `most` of `ranked`, from as near its head as bisection finds, of which none can be left out. */
export function fewestOf<Item>(ranked: readonly Item[], passes: Test<Item>, most: number): Found<Item> {
  let [failing, passing] = [0, Math.min(2, ranked.length)];
  while (passing > failing && !passes(ranked.slice(0, passing)))
    [failing, passing] = [passing, Math.min(2 * passing, ranked.length)];
  if (passing === failing) return 'none';

  // The last item of a shortest passing head is needed. Keep it, and shorten the head that it needs in turn.
  const kept: Item[] = [];
  do {
    if (kept.length === most) return 'many';
    while (passing - failing > 1) {
      const middle = (failing + passing) >> 1;
      if (passes([...ranked.slice(0, middle), ...kept])) passing = middle;
      else failing = middle;
    }
    kept.unshift(ranked[--passing]);
    failing = 0;
  } while (passing > 0 && !passes(kept));
  return pruned(kept, passes);
}

/** Of a list that passes, a part from which no one item can be left out. The last go first. */
export function pruned<Item>(items: readonly Item[], passes: Test<Item>): Item[] {
  const without = (at: number): Item[] => items.toSpliced(at, 1);
  const spare = items.length > 1 ? items.findLastIndex((_, at) => passes(without(at))) : -1;
  return spare < 0 ? [...items] : pruned(without(spare), passes);
}
