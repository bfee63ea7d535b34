import { encodeAddress } from '@polkadot/util-crypto';
import { expect, test } from 'vitest';
import { elect as electByIds } from '../../src/election/index.js';
import { checkPjr, elect } from '../../src/index.js';
import { accountOf } from '../../src/model/accounts.js';
import { forElections } from '../support/elections.js';
import { account, address } from '../support/mock-chain.js';

test('an address is the same account however each mention spells it', () => {
  forElections(40, {}, (election, random) => {
    const spellings = [
      (id) => encodeAddress(id, 0),
      (id) => encodeAddress(id, 2),
      (id) => `0x${id.slice(2).toUpperCase()}`,
      (id) => id,
    ];
    const respell = (id) => (id.startsWith('0x') ? random.pick(spellings)(id) : id);
    const mixed = {
      seats: election.seats,
      candidates: election.candidates.map(respell),
      voters: election.voters.map(({ id, stake, targets }) => ({
        id: respell(id),
        stake,
        targets: targets.map(respell),
      })),
    };
    const { winners } = elect(mixed);
    expect(mixed.candidates).toEqual(expect.arrayContaining(winners.map(({ id }) => id)));
    const asAccount = (entry) => ({ ...entry, id: accountOf(entry.id) ?? entry.id });
    expect(
      winners.map((winner) => ({ ...asAccount(winner), backers: winner.backers.map(asAccount) })),
    ).toEqual(electByIds(election).winners);
    expect(checkPjr(mixed, winners).passes).toBe(checkPjr(election, electByIds(election).winners).passes);
  });
});

test('even where only a target is spelt otherwise', () => {
  const election = {
    seats: 1,
    candidates: [account('A')],
    voters: [{ id: 'n', stake: 5n, targets: [address('A')] }],
  };
  expect(elect(election).winners).toMatchObject([{ id: account('A'), total: 5n }]);
});

test('one account in two spellings is listed twice', () => {
  expect(() => elect({ seats: 1, candidates: [address('A', 0), address('A', 2)], voters: [] })).toThrow(
    /listed twice/,
  );
});
