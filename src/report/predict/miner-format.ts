// The files and replies of Parity's polkadot-staking-miner, field for field, so that its readers work unchanged.
import type { Prediction } from '../../analysis/summary/prediction.js';
import { ascending } from '../../election/numeric/amounts.js';
import type { Voter } from '../../election/types.js';
import { exactAmount, unitOf } from '../../model/amount.js';
import type { EraStatus, Snapshot } from '../../model/snapshot.js';

const dataSourceOf = (status: EraStatus): string => (status === 'projected' ? 'staking' : 'snapshot');

/** The prediction must list its `nominators`. Write the two with bare integers. */
export function minerFiles(prediction: Prediction): { validators: object; nominators: object } {
  const { winners, score, token } = prediction;
  const amount = (planck: bigint): string => `${exactAmount(planck, token)} ${unitOf(token)}`;
  const stakeOn = new Map(
    winners.map(({ id, own, backers }) => [
      id,
      new Map([[id, own], ...backers.map((backer) => [backer.id, backer.stake] as const)]),
    ]),
  );

  const validators = {
    metadata: {
      timestamp: `${Math.floor(Date.now() / 1000)}`,
      desired_validators: prediction.seats,
      round: prediction.round ?? 0,
      block_number: prediction.block?.number ?? 0,
      solution_score: {
        minimal_stake: score.minimalStake,
        sum_stake: score.sumStake,
        sum_stake_squared: score.sumStakeSquared,
      },
      data_source: dataSourceOf(prediction.status),
    },
    results: winners
      .toSorted((a, b) => ascending(b.total, a.total))
      .map(({ id, total, own, backers }) => ({
        account: id,
        total_stake: amount(total),
        self_stake: amount(own),
        nominator_count: backers.length,
        nominators: backers
          .toSorted((a, b) => ascending(b.stake, a.stake))
          .map((backer) => ({ address: backer.id, allocated_stake: amount(backer.stake) })),
      })),
  };
  const nominators = (prediction.nominators ?? []).map(({ id, stake, targets }) => {
    const named = [...new Set(targets)].map((target) => ({
      target,
      given: stakeOn.get(target)?.get(id) ?? 0n,
    }));
    return {
      address: id,
      stake: amount(stake),
      active_validators: named.flatMap(({ target, given }) =>
        given > 0n ? { validator: target, allocated_stake: amount(given) } : [],
      ),
      inactive_validators: named.flatMap(({ target, given }) =>
        given === 0n && stakeOn.has(target) ? target : [],
      ),
      waiting_validators: named.flatMap(({ target }) => (stakeOn.has(target) ? [] : target)),
    };
  });
  return { validators, nominators: { nominators } };
}

/** `candidates` and `voters` are as the source spells them. Self-votes are among the nominators. */
export function minerSnapshot(
  { block, round, status }: Snapshot,
  candidates: readonly string[],
  voters: readonly Voter[],
  isCapitalised: boolean,
): object {
  const source = dataSourceOf(status).replace(/./, (first) => (isCapitalised ? first.toUpperCase() : first));
  return {
    validators: candidates,
    nominators: voters.map(({ id, stake, targets }) => ({ account: id, stake: `${stake}`, targets })),
    config: { block_number: block?.number ?? 0, round: round ?? 0, data_source: source },
  };
}
