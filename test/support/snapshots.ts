import { decodeSnapshot, encodeSnapshot } from '../../src/files/snapshot-format.js';
import { snapshot } from '../../src/index.js';
import { offlineSnapshot } from '../../src/model/offline.js';
import { electionOf } from './elections.js';
import { startNode } from './replay-node.js';

export const plain = (seats, candidates, voters) => offlineSnapshot(electionOf(seats, candidates, voters));

/** What the reader makes of a recording or a mock chain. */
export async function readChain(recording, options = {}, nodeOptions = {}) {
  return snapshot((await startNode(recording, nodeOptions)).url, options);
}

/** A source's snapshot, as it is after saving and opening. */
export const reopened = async (source, options) =>
  decodeSnapshot(JSON.parse(encodeSnapshot(await snapshot(source, options))));

/** The name that a mock chain's account spells. */
export const nameOf = (account) => Buffer.from(account.slice(2), 'hex').toString().replace(/\0+$/, '');

export const voterNames = ({ input }) => input.voters.map(({ id }) => nameOf(id));

export const reasonsOf = ({ staking }) =>
  Object.fromEntries(staking.leftOut.map(({ id, reason }) => [nameOf(id), reason]));

export const codesOf = (notices) => notices.map(({ code }) => code);
