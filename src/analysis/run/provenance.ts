import type { Notice } from '../../messages/notice.js';
import type {
  BlockRef,
  EraStatus,
  Identity,
  Origin,
  Schedule,
  Snapshot,
  Token,
} from '../../model/snapshot.js';

/** What every result says of its source. */
export interface Provenance {
  /** Where the source has names: those of the accounts in the result. `parent` is the account whose sub it is. */
  identities?: Record<string, Omit<Identity, 'id'>>;
  era: number | null;
  status: EraStatus;
  block: BlockRef | null;
  /** When that block was made, in ISO 8601. Absent where the source does not say. */
  blockTime?: string;
  schedule?: Schedule;
  chain: string | null;
  token: Token | null;
  /** Planck per vote. Scores are in votes; it is 1 except on a classic chain whose issuance passes 2^64. */
  voteFactor: bigint;
  /** Whether the stakers are made up, as in the bundled samples. */
  synthetic: boolean;
  warnings: Notice[];
}

export function provenanceOf(snapshot: Snapshot, warnings: readonly Notice[] = []): Provenance {
  const { era, status, block, chain, token, notes } = snapshot;
  return {
    era,
    status,
    block,
    ...timesOf(snapshot),
    chain: chain?.name ?? null,
    token,
    voteFactor: snapshot.limits.voteFactor,
    synthetic: chain?.synthetic ?? false,
    warnings: [
      ...mishapsOf(snapshot),
      ...notes.map((message): Notice => ({ code: 'source', message })),
      ...warnings,
    ],
  };
}

export const timesOf = ({
  blockTime,
  schedule,
}: Pick<Snapshot, 'blockTime' | 'schedule'>): Pick<Provenance, 'blockTime' | 'schedule'> => ({
  ...(blockTime !== undefined && { blockTime: new Date(blockTime).toISOString() }),
  ...(schedule && { schedule }),
});

/** Who made a decided era's result. A chain with no election pallet has only one way. */
export function originOf({ outcome, chain }: Snapshot): Origin | null {
  return outcome && (outcome.origin ?? (chain?.staking === 'single-block' ? 'runtime' : null));
}

const MAKERS: Record<Origin, string | null> = {
  miner: null,
  runtime: null,
  governance: 'Governance, not a miner, supplied the result of this era.',
  fallback: 'An on-chain fallback elected this era, because there was no whole mined solution.',
  relay: 'The relay chain elected this era, and its result was copied here.',
  genesis: 'The validators of this era came with genesis.',
};

export const STUCK = 'election-stuck';
export const NOT_MINED = 'not-mined';

/** How the era's election has left its usual course, if it has. */
function mishapsOf(snapshot: Snapshot): Notice[] {
  const { era, isStuck, phase, queuedOrigin } = snapshot;
  const origin = originOf(snapshot) ?? queuedOrigin;
  const maker = origin && MAKERS[origin];
  const notices: Notice[] = [];
  if (isStuck) {
    const why = phase === 'Emergency' ? 'is in its emergency phase' : 'ended without a whole result';
    const message = `The chain is stuck: the election for era ${era} ${why}. No election is running, and governance must act.`;
    notices.push({ code: STUCK, message });
  }
  if (maker) {
    const message = snapshot.outcome ? maker : `${maker} Our run cannot predict it.`;
    notices.push({ code: NOT_MINED, message });
  }
  return notices;
}

export function queueMissing(consequence = ''): Notice {
  const message = `The queue is missing, because the node had discarded the block before the freeze. ${consequence}`;
  return { code: 'queue-missing', message: message.trimEnd() };
}

/** For any answer that supposes a change. */
export function whatIfWarnings({ status, era, chain, staking }: Snapshot): Notice[] {
  const warnings: Notice[] = [];
  if (status === 'frozen' || status === 'decided') {
    const message = `Era ${era} is already frozen, so a real change would count only from the next election.`;
    warnings.push({ code: 'input-frozen', message });
  }
  if (chain && !staking) {
    warnings.push(
      queueMissing('Stakers outside the input are unknown, and a new voter is placed by its stake alone.'),
    );
  }
  return warnings;
}
