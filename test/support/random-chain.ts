import { sortedBy, storageKeyOf } from '../../src/analysis/state/queue.js';
import { selectVoters } from '../../src/model/voter-limit.js';
import { frozen, hubOf, stakerOf } from './advice.js';

/** With several pages, voters to skip, a cut, and at times more validators than candidates. */
export function randomChain(random) {
  const stake = () => random.pick([10, 10, 40, random.integer(5, 300), random.integer(5, 3000)]);
  const named = (prefix, count, make) =>
    Object.fromEntries(Array.from({ length: count }, (_, at) => [`${prefix}${at}`, make()]));
  const validators = named('v', random.integer(3, 8), () => [stake(), 0, random.fraction() < 0.1]);
  const names = Object.keys(validators);
  const targets = () => new Set(Array.from({ length: random.integer(0, 3) }, () => random.pick(names)));
  const hub = hubOf({
    seats: random.integer(1, names.length - 1),
    validators,
    nominators: named('n', random.integer(2, 14), () => [stake(), ...targets()]),
    rules: { minNominatorBond: random.pick([0n, 0n, 30n]) },
  });
  const maxCandidates = names.length - Number(random.fraction() < 0.15);
  const limits = {
    ...hub.limits,
    pages: random.integer(1, 3),
    votersPerPage: random.integer(2, 9),
    maxCandidates,
  };
  const { leftOut, ...pages } = selectVoters(hub.staking, limits);
  const input = {
    ...hub.input,
    ...pages,
    candidates: sortedBy(hub.input.candidates, storageKeyOf).slice(0, maxCandidates),
  };
  const chain = { ...hub, limits, input, staking: { ...hub.staking, leftOut } };
  const { [names[0]]: chilled, ...today } = validators;
  return random.pick([
    chain,
    chain,
    frozen(chain, today, stakerOf(names[0], chilled[0], 'idle')),
    { ...frozen(chain, validators), staking: null },
  ]);
}

export const RECIPES = [
  {},
  {},
  { allSelfStake: true },
  { miner: 'unsigned', unsignedPages: 1 },
  { algorithm: 'phragmms', iterations: 2 },
];
