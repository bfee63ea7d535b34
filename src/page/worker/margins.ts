import { eraResultOf } from '../../analysis/run/era-result.js';
import { prepareElection } from '../../analysis/run/prepared-election.js';
import { applyChanges } from '../../analysis/scenario/apply.js';
import { raceOf, spareOf } from '../../analysis/seats/last-seats.js';
import { decodeScenario } from '../../files/scenario-file.js';
import { parseAccount } from '../../model/accounts.js';
import type { Snapshot } from '../../model/snapshot.js';
import type { Changes } from './explorer.js';

type MarginOf = (id: string) => bigint | null;

/** Keeps the election of the latest changes ready, since its margins are asked for in many small parts. */
export class Margins {
  private latest: { key: string; marginOf: MarginOf } | null = null;

  constructor(private readonly snapshot: Snapshot) {}

  of(changes: Changes, ids: readonly string[]): (bigint | null)[] {
    const key = JSON.stringify(changes);
    if (this.latest?.key !== key) this.latest = { key, marginOf: marginsIn(this.snapshot, changes) };
    return ids.map(this.latest.marginOf);
  }
}

function marginsIn(base: Snapshot, written: Changes): MarginOf {
  // Margins are read off our own rounds, which say nothing of a set that the chain came by otherwise.
  if (base.outcome) {
    const { isReproduced, ours, options } = eraResultOf(base, {});
    if (!isReproduced || ours.recipe.algorithm !== 'seq-phragmen' || options.miner === 'unsigned')
      return () => null;
  }
  const { changes } = decodeScenario({ changes: written }, base);
  const { snapshot, seats } =
    changes.length > 0 ? applyChanges(base, changes) : { snapshot: base, seats: undefined };
  const prepared = prepareElection(snapshot, { seats });
  const lacking = new Map(raceOf(prepared, []).waiting.map(({ id, shortfall }) => [id, shortfall]));
  return (id) => {
    const shortfall = lacking.get(id);
    const candidate = prepared.election.candidateIndex.get(parseAccount(id, snapshot));
    return shortfall ? -shortfall : candidate === undefined ? null : spareOf(prepared, candidate);
  };
}
