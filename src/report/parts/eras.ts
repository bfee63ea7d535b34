// A validator's seat in the active era, the decided one and the projected one.
import type { Basis } from '../../analysis/run/era-result.js';
import type { Provenance } from '../../analysis/run/provenance.js';
import { eraOfLoss, type EraSeat } from '../../analysis/state/era-seats.js';
import type { Fact, NextStep } from '../report.js';
import { roughDuration } from './source.js';

type Seated = Provenance & { basis: Basis; eras: EraSeat[] };

/** Whether the chain has settled it. The era that was asked about may be a run of ours even so. */
export const isSettled = ({ era, basis }: Seated, seat: EraSeat): boolean =>
  seat.era !== era || basis === 'chain';

/** One era alone is all in the headline. `note` is about the last. */
export function eraFacts(result: Seated, note?: string): Fact[] {
  const { eras } = result;
  if (eras.length < 2) return [];
  return eras.map((seat, at) => {
    const isLost = !seat.hasSeat && eras[at - 1]?.hasSeat;
    return {
      label: `Era ${seat.era} ${seat.status}`,
      value: seat.hasSeat ? 'seat' : 'no seat',
      note: at === eras.length - 1 ? note : undefined,
      tone: isLost ? 'bad' : 'plain',
    };
  });
}

/** "when era 6 starts, in about 14 hours" */
export function whenItStarts({ schedule, eras }: Seated, era: number): string {
  const isNext = eras.some((seat) => seat.status === 'active' && seat.era === era - 1);
  const seconds = isNext ? (schedule?.secondsToNextEra ?? null) : null;
  return `when era ${era} starts${seconds === null ? '' : `, in ${roughDuration(seconds)}`}`;
}

/** The era in which the chain has already taken its seat, if there is one. */
export function settledLoss(result: Seated): number | null {
  const loss = eraOfLoss(result.eras);
  return loss && isSettled(result, loss) ? loss.era : null;
}

export const whyLostStep = (subject: string, era: number): NextStep => ({
  text: `Why era ${era} left it out`,
  command: { name: 'explain', subject, flags: { era: `${era}` } },
});
