import { roundMarginsOf } from '../../analysis/seats/last-seats.js';
import { decodeScenario } from '../../files/scenario-file.js';
import { parseAccount } from '../../model/accounts.js';
import type { Snapshot } from '../../model/snapshot.js';
import type { Changes } from './changes.js';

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
  const marginOf = roundMarginsOf(base, decodeScenario({ changes: written }, base).changes);
  return (id) => marginOf(parseAccount(id, base));
}
