// Reduction as the chain's rules state it, searching the forest afresh for each edge.

function cancel(voters, cycle, lightest) {
  const { weight } = lightest;
  const parity = cycle.indexOf(lightest) % 2;
  cycle.forEach((edge, at) => (edge.weight += at % 2 === parity ? -weight : weight));
  for (const voter of voters) voter.edges = voter.edges.filter((edge) => edge.weight > 0n);
}

function cancelSquares(voters) {
  const table = new Map();
  const both = (voter, pair) => {
    const edges = pair.map((id) => voter.edges.find(({ winner }) => winner === id));
    return edges.includes(undefined) ? null : edges;
  };
  for (const voter of voters) {
    const ids = voter.edges.map(({ winner }) => winner);
    for (const pair of ids.flatMap((x, at) => ids.slice(at + 1).map((y) => [x, y]))) {
      const key = pair.join(' ');
      const other = table.get(key);
      if (other && !both(voter, pair)) continue;
      if (!other || !both(other, pair)) {
        table.set(key, voter);
        continue;
      }
      const [x, y, otherX, otherY] = [...both(voter, pair), ...both(other, pair)];
      const lightest = [x, y, otherX, otherY].reduce((a, b) => (b.weight <= a.weight ? b : a));
      cancel(voters, [x, y, otherY, otherX], lightest);
      if (!both(other, pair) && both(voter, pair)) table.set(key, voter);
      else if (!both(other, pair)) table.delete(key);
    }
  }
}

/** The edges from one node to another, where a node is a voter or a winner's id. */
function pathIn(forest, from, to, arrivedBy) {
  if (from === to) return [];
  for (const link of forest) {
    const ends = [link.voter, link.edge.winner];
    if (link === arrivedBy || !ends.includes(from)) continue;
    const rest = pathIn(forest, ends[1 - ends.indexOf(from)], to, link);
    if (rest) return [link.edge, ...rest];
  }
  return null;
}

export function reduceEdges(voters) {
  cancelSquares(voters);
  let forest = [];
  for (const voter of voters) {
    for (const edge of [...voter.edges]) {
      const path = pathIn(forest, edge.winner, voter);
      if (path) {
        const cycle = [...path, edge];
        const aheadThenBehind = cycle.map((_, at) => cycle[at ^ 1]);
        cancel(
          voters,
          cycle,
          aheadThenBehind.reduce((a, b) => (b.weight < a.weight ? b : a)),
        );
      }
      forest = [...forest, { voter, edge }].filter((link) => link.edge.weight > 0n);
    }
  }
}
