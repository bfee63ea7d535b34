import { expect, test } from 'vitest';
import { landingsOf, meanOf, returnOver } from '../../src/analysis/odds/returns.js';
import { Trials } from '../../src/analysis/odds/trials.js';
import { Planner } from '../../src/analysis/plans/planner.js';
import { returnModelOf } from '../../src/analysis/record/return-model.js';
import { stakeReturnOf } from '../../src/analysis/record/stake-return.js';
import { snapshot } from '../../src/index.js';
import { USUAL_TRIALS } from '../../src/questions/options/trials.js';
import { sharedAnswers, sharedRecording } from '../support/recordings.js';
import { startNode } from '../support/replay-node.js';

const ERAS_AFTER = 3;

// The target is not met: the mean's squared error is 1.03 of one run's. This fails once it is, and `.fails` must then go.
test.fails(
  "on seasons, the mean return is nearer than one run's to what nominators then earned",
  async () => {
    const answers = sharedAnswers('seasons');
    const recording = sharedRecording('seasons');
    const { url } = await startNode(recording);
    const { record } = await snapshot(url);

    /** By nominator: its pay over its vote, where 1 is the era's rate before commission. */
    const earnedIn = ({ era, winners, totalStake, totalPoints }) => {
      const pay = new Map();
      for (const { id, points, commission, support } of winners) {
        const rate = ((points / totalPoints) * (1 - commission / 1e9) * Number(totalStake)) / Number(support);
        for (const [backer, stake] of Object.entries(
          answers[era].winners.find((each) => each.id === id).backers,
        ))
          pay.set(backer, (pay.get(backer) ?? 0) + rate * Number(stake));
      }
      return new Map(
        answers[era].election.voters.map(({ id, stake, targets }) => [
          id,
          { list: `${targets}`, earned: (pay.get(id) ?? 0) / Number(stake) },
        ]),
      );
    };

    const errors = { mean: [], oneRun: [] };
    // From the first era with a record of two, and from the block that backtest uses.
    for (let next = 4; next + ERAS_AFTER - 1 <= record.eras.at(-1).era; next++) {
      const past = await snapshot(url, { at: recording.marks[`era${next - 1}.active`] });
      expect([past.era, past.status]).toEqual([next, 'projected']);
      const following = record.eras
        .filter(({ era }) => era >= next)
        .slice(0, ERAS_AFTER)
        .map(earnedIn);
      // The return is that of a list, so those who then changed theirs are left out.
      const ids = past.input.voters
        .filter(({ id, targets }) => !targets.includes(id))
        .filter(({ id, targets }) => following.every((era) => era.get(id)?.list === `${targets}`))
        .map(({ id }) => id);
      const earned = ids.map((id) => meanOf(following.map((era) => era.get(id).earned)));
      const planner = Planner.on(past, { trials: USUAL_TRIALS });
      const [model, landings] = [returnModelOf(past), landingsOf(Trials.of(planner), ids)];
      ids.forEach((id, at) => {
        const oneRun = stakeReturnOf(id, planner.era.result.winners, past, model);
        errors.oneRun.push((oneRun.relativeReturn - earned[at]) ** 2);
        errors.mean.push(
          (returnOver(landings.get(id), past, model, oneRun).relativeReturn - earned[at]) ** 2,
        );
      });
    }
    expect(errors.mean.length).toBeGreaterThan(10_000);
    expect(meanOf(errors.mean)).toBeLessThan(meanOf(errors.oneRun));
  },
);
