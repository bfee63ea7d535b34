// All that a question needs from outside. Each front end supplies it, so that a question runs anywhere.
import type { Searcher } from '../analysis/solvers/types.js';
import type { ListScope } from '../files/account-words.js';
import type { Warn } from '../messages/notice.js';
import type { AccountScope } from '../model/accounts.js';
import type { CallRequest, ReadCalls } from '../model/call.js';
import type { Names } from '../model/names.js';
import type { RewardHistory, RewardRequest } from '../model/rewards.js';
import type { Scenario } from '../model/scenario.js';
import type { AccountId, BlockRef, Identity, PastEra, Snapshot } from '../model/snapshot.js';
import type { PageAssets } from '../report/formats/html-document.js';
import type { Values } from './options/option.js';
import type { SOURCE_OPTIONS } from './options/source.js';
import type { Source } from './source.js';

export type SourceOptions = Omit<Values<typeof SOURCE_OPTIONS>, 'era'>;

export interface Needs {
  /** What has changed since the freeze, which costs a second read of the stakers. */
  withToday?: boolean;
  /** How many finished eras of the validators' record. Absent or 0, the snapshot has none. Of a file, `Infinity` takes all. */
  history?: number;
  /** The record is what is asked about, so with no source the sample that has one answers. */
  isAboutRecord?: boolean;
}

/** Snapshots by era. */
export interface OpenSource {
  readonly kind: 'node' | 'file' | 'samples';
  /** By default, the earliest era whose exposures are not complete. */
  read(era?: number, needs?: Needs): Promise<Snapshot>;
  /** Adds sections to an earlier read of this node, at its block. `null` if the node no longer has that. */
  extend?(snapshot: Snapshot, needs: Needs): Promise<Snapshot | null>;
  /** By default, the latest era whose exposures are complete. */
  readForAudit(era?: number): Promise<Snapshot>;
  /** Only an archive node can: a decided era, by default the latest, and how it looked an era before. */
  readPastEra?: (era: number | undefined, needs: Needs) => Promise<PastEra>;
  /** Only a node can: decodes calls, and reads what they touch, by default at the block that `read` takes. */
  readCalls?(requests: readonly CallRequest[], block?: BlockRef): Promise<ReadCalls>;
  /** What some accounts earned. Only a node has it, and it is never cached, as any block may hold a claim. */
  readRewards?: (request: RewardRequest) => Promise<RewardHistory>;
}

export type WithSource = <T>(options: SourceOptions, use: (open: OpenSource) => Promise<T>) => Promise<T>;

export type PeopleOptions = Pick<SourceOptions, 'people' | 'maxAge' | 'timeout' | 'signal'>;

/** A People chain. */
export interface People {
  /**
   * Today's identities of those accounts and of their parents, or why they cannot be had.
   * `genesisHash` is that of the chain on which they stake.
   */
  lookUp(
    accounts: readonly AccountId[],
    genesisHash?: string,
  ): Promise<{ identities?: Identity[]; cause?: string }>;
}

export interface Host {
  /** The source that the question is about. */
  withSource: WithSource;
  /** Where names come from, if anywhere but the source itself. */
  people?: (options: PeopleOptions) => People | null;
  /** Absent where the asker may name no path and no node. */
  disk?: Disk;
  /** The source's WebSocket, if its URL has no part that could be a key, and so may go into a link. */
  nodeUrl?: string;
  /** The built parts of the page that runs the election. */
  pageAssets?: () => PageAssets;
  /** Runs the optimiser's search. Absent where there is no solver. */
  searcher?: Searcher;
}

export interface Disk {
  open(source: Source): WithSource;
  loadFile(source: Source): Snapshot;
  readScenarioFile(path: string, scope: AccountScope, warn: Warn): Scenario;
  readAccountList(path: string, scope: ListScope, warn: Warn): AccountId[];
  readNames(path: string, warn: Warn): Names;
}
