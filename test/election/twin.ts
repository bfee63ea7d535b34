// The chain's rules written out literally in BigInt. It is slow, and shares no code with the engine.
import { total } from '../support/elections.js';
import { reduceEdges } from './twin-reduce.js';

const M = 2n ** 128n - 1n;
const P = 10n ** 9n;
const min = (a, b) => (a < b ? a : b);
const max = (a, b) => (a > b ? a : b);
const order = (a, b) => (a < b ? -1 : a > b ? 1 : 0);

export const nearest = (a, b) => (2n * (a % b) > b ? a / b + 1n : a / b);

export function settled(values, target) {
  const result = [...values];
  const k = BigInt(values.length);
  const short = target - total(values);
  if (k === 0n || short === 0n) return result;
  const distance = short > 0n ? short : -short;
  const line = [...values.keys()].sort((a, b) => order(values[a], values[b]));
  const steps = [
    ...Array(distance / k > 0n ? values.length : 0).fill(distance / k),
    ...Array(Number(distance % k)).fill(1n),
  ];
  let cursor = short > 0n ? 0 : line.length - 1;
  for (const step of steps) {
    const at = line[cursor];
    if (short > 0n) {
      result[at] += step;
      if (result[at] >= target / k) cursor = (cursor + 1) % line.length;
    } else {
      const taken = min(step, result[at]);
      result[at] -= taken;
      steps.push(...Array(Number(step - taken)).fill(1n));
      if (result[at] <= values[line[0]]) cursor = (cursor + line.length - 1) % line.length;
    }
  }
  return result;
}

function settleEdges(edges, target) {
  const weights = edges.map(({ weight }) => weight);
  settled(weights, target).forEach((weight, at) => (edges[at].weight = weight));
}

const edgeTo = (voter, id) => voter.edges.find(({ winner }) => winner === id);
const supportOf = (voters, id) => total(voters.map((voter) => edgeTo(voter, id)?.weight ?? 0n));
const approversOf = (voters, id) => voters.filter(({ targets }) => targets.includes(id));
const stakeOf = (voters) => total(voters.map(({ stake }) => stake));

function seqPhragmen({ seats, candidates }, voters) {
  const winners = [];
  const scoreOf = (id) => {
    const approvers = approversOf(voters, id);
    const approval = stakeOf(approvers);
    if (approval === 0n) return M + 1n;
    return min(M, M / approval + total(approvers.map(({ load, stake }) => (load * stake) / approval)));
  };
  while (winners.length < Math.min(seats, candidates.length)) {
    const running = candidates.filter((id) => !winners.includes(id));
    const winner = running.reduce((a, b) => (scoreOf(b) < scoreOf(a) ? b : a));
    const score = scoreOf(winner);
    for (const voter of approversOf(voters, winner)) {
      voter.edgeLoads.set(winner, max(0n, score - voter.load));
      voter.load = score;
    }
    winners.push(winner);
  }
  for (const voter of voters) {
    voter.edges = voter.targets
      .filter((id) => winners.includes(id))
      .map((winner) => ({ winner, weight: (voter.stake * voter.edgeLoads.get(winner)) / voter.load }))
      .filter(({ weight }) => weight > 0n);
    settleEdges(voter.edges, voter.stake);
  }
  return winners;
}

function balance(voters, iterations) {
  for (let pass = 0, gaps = 1n; pass < iterations && gaps > 0n; pass++) {
    gaps = 0n;
    for (const { edges, stake } of voters.filter((voter) => voter.edges.length >= 2)) {
      const supports = () => edges.map(({ winner }) => supportOf(voters, winner));
      const weighted = supports().filter((_, at) => edges[at].weight > 0n);
      gaps +=
        weighted.reduce(max) - supports().reduce(min) + stake - total(edges.map(({ weight }) => weight));
      for (const edge of edges) edge.weight = 0n;
      const left = supports();
      const line = [...edges.keys()].sort((a, b) => order(left[a], left[b]));
      const sumOfFirst = (k) => total(line.slice(0, k).map((at) => left[at]));
      const k =
        line.findLastIndex((at, place) => BigInt(place + 1) * left[at] - sumOfFirst(place + 1) <= stake) + 1;
      const level = (stake + sumOfFirst(k)) / BigInt(k);
      for (const at of line.slice(0, k)) edges[at].weight = level - left[at];
      settleEdges(edges, stake);
    }
  }
}

function phragmms({ seats, candidates }, voters, iterations) {
  const winners = [];
  while (winners.length < seats) {
    const supports = new Map(winners.map((id) => [id, supportOf(voters, id)]));
    const pressureOf = ({ winner, weight }) =>
      supports.get(winner) === 0n ? P : (weight * P) / supports.get(winner);
    const running = candidates
      .filter((id) => !winners.includes(id))
      .map((id) => ({ id, approvers: approversOf(voters, id) }))
      .filter(({ approvers }) => approvers.length > 0)
      .map((entry) => ({
        ...entry,
        over: stakeOf(entry.approvers) * P,
        under: P + total(entry.approvers.flatMap(({ edges }) => edges.map(pressureOf))),
      }));
    if (running.length === 0) break;
    const best = running.reduce((a, b) => (b.over * a.under > a.over * b.under ? b : a));
    const cut = nearest(best.over, best.under);
    for (const voter of best.approvers) {
      let given = voter.stake - total(voter.edges.map(({ weight }) => weight));
      for (const edge of voter.edges) {
        const support = supportOf(voters, edge.winner);
        const moved = support > cut ? min(M, edge.weight * cut) / support : 0n;
        edge.weight -= moved;
        given += moved;
      }
      voter.edges.push({ winner: best.id, weight: given });
      voter.edges.sort((a, b) => voter.targets.indexOf(a.winner) - voter.targets.indexOf(b.winner));
    }
    winners.push(best.id);
    balance(voters, iterations);
  }
  return winners;
}

function throughShares(voters, accuracy) {
  for (const voter of voters) {
    for (const edge of voter.edges) edge.weight = (edge.weight * accuracy) / voter.stake;
    voter.edges = voter.edges.filter(({ weight }) => weight > 0n);
    settleEdges(voter.edges, accuracy);
    for (const edge of voter.edges) edge.weight = nearest(voter.stake * edge.weight, accuracy);
    settleEdges(voter.edges, voter.stake);
  }
}

const bytesOf = (id) => (id.startsWith('0x') ? Buffer.from(id.slice(2), 'hex') : Buffer.from(id));

export function twinElect(election, { algorithm, iterations, reduce, miner }) {
  const voters = election.voters
    .filter(({ stake }) => stake > 0n)
    .map(({ id, stake, targets }) => ({
      id,
      stake,
      targets: [...new Set(targets)].filter((target) => election.candidates.includes(target)),
      load: 0n,
      edgeLoads: new Map(),
      edges: [],
    }));
  const winners =
    algorithm === 'phragmms' ? phragmms(election, voters, iterations) : seqPhragmen(election, voters);
  if (algorithm !== 'phragmms') balance(voters, iterations);

  throughShares(voters, miner === 'signed' ? P : 65535n);
  if (reduce) reduceEdges(voters);
  if (miner !== 'classic') {
    for (const { edges } of voters)
      edges.sort((a, b) => Buffer.compare(bytesOf(a.winner), bytesOf(b.winner)));
    throughShares(voters, 65535n);
  }
  throughShares(voters, 65535n);

  return winners.map((id) => {
    const backers = voters
      .filter((voter) => edgeTo(voter, id))
      .map((voter) => ({ id: voter.id, stake: edgeTo(voter, id).weight }));
    const own = backers.find((backer) => backer.id === id)?.stake ?? 0n;
    return { id, total: supportOf(voters, id), own, backers: backers.filter((backer) => backer.id !== id) };
  });
}
