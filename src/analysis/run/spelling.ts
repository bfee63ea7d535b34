import type { ElectionResult, Voter, Winner } from '../../election/types.js';
import { spellerFor, type Speller } from '../../model/accounts.js';
import type { Snapshot } from '../../model/snapshot.js';

/** From the engine's accounts and votes to the source's spelling and planck. */
export function spellWinners(winners: readonly Winner[], spell: Speller, voteFactor: bigint): Winner[] {
  return winners.map(({ id, total, own, backers }) => ({
    id: spell(id),
    total: total * voteFactor,
    own: own * voteFactor,
    backers: backers.map((backer) => ({
      id: spell(backer.id),
      stake: voteFactor === 1n ? backer.stake : backer.stake * voteFactor,
    })),
  }));
}

export function spellVoters(voters: readonly Voter[], snapshot: Snapshot): Voter[] {
  const spell = spellerFor(snapshot);
  return voters.map(({ id, stake, targets }) => ({
    id: spell(id),
    stake: stake * snapshot.limits.voteFactor,
    targets: targets.map(spell),
  }));
}

/** The same for all of a result. Scores stay in votes, as the chain compares them. */
export function spellResult(result: ElectionResult, spell: Speller, voteFactor: bigint): ElectionResult {
  const { winners, rounds, certificate } = result;
  const spellContender = <T extends { id: string; support: bigint }>(contender: T): T => ({
    ...contender,
    id: spell(contender.id),
    support: contender.support * voteFactor,
  });
  return {
    ...result,
    winners: spellWinners(winners, spell, voteFactor),
    ...(rounds && {
      rounds: rounds.map(({ round, winner, runnerUp }) => ({
        round,
        winner: spellContender(winner),
        runnerUp: runnerUp && spellContender(runnerUp),
      })),
    }),
    ...(certificate && {
      certificate: { winners: certificate.winners.map(spell), bound: certificate.bound * voteFactor },
    }),
  };
}
