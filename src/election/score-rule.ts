export interface Approver {
  load: bigint;
  stake: bigint;
}

/** A candidate's score in a round of sequential Phragmén. */
export type ScoreRule = (approval: bigint, approvers: readonly Approver[]) => bigint;
