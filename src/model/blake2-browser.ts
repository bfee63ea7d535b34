// Takes the place of blake2.ts in a bundle for a browser.
import { blake2b } from '@noble/hashes/blake2.js';
import { hex } from '@scure/base';

/** BLAKE2b-512, in hex. */
export const blake2Hex = (bytes: Uint8Array): string => hex.encode(blake2b(bytes));
