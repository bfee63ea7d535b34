// Node's own BLAKE2 is ten times as fast as one in JavaScript, and a prediction can spell 20,000 accounts.
// A bundle of dist/ for a browser gets blake2-browser instead, by the `browser` field of package.json.
import { hash } from 'node:crypto';

/** BLAKE2b-512, in hex. */
export const blake2Hex = (bytes: Uint8Array): string => hash('blake2b512', bytes, 'hex');
