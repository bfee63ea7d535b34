import { InputError, quoted } from '../../messages/errors.js';
import { counted, grouped } from '../../messages/words.js';
import { isAccount, parseId, tidy } from '../../model/accounts.js';
import { ROOT, type CallRequest } from '../../model/call.js';
import { accountsNamed, ambiguousName, type Names } from '../../model/names.js';
import { inGroup, Unfit, type Kind, type Values } from './option.js';
import { listOf, textIn } from './plain-kinds.js';
import { account } from './staking-kinds.js';

const MAX_BYTES = 60_000;
const MAX_REQUESTS = 200;

/** In lower case, with `0x`. */
const callData: Kind<string> = {
  schema: { type: 'string', examples: ['0x5906'] },
  read(given) {
    if (typeof given !== 'string') throw new Unfit('needs call data in hex, as text');
    const written = tidy(textIn(given, 'call data in hex'));
    const digits = written.replace(/^0x/i, '').toLowerCase();
    if (digits.length > 2 * MAX_BYTES)
      throw new Unfit(`is longer than the limit of ${grouped(MAX_BYTES)} bytes`);
    if (!/^[\da-f]*$/.test(digits)) throw new Unfit(`needs call data in hex, not ${quoted(written)}`);
    if (digits.length % 2 === 1) throw new Unfit('has an odd number of hex digits, so one may be lost');
    if (digits.length < 4) throw new Unfit('is too short: a call has two bytes or more');
    return `0x${digits}`;
  },
};

/** A program may give one without a list around it. */
function oneOrMore(kind: Kind<string>): Kind<string[], string | readonly string[]> {
  const list = listOf(kind);
  return { ...list, given: undefined, schema: { anyOf: [kind.schema, list.schema] } };
}

export const CALL_OPTIONS = inGroup('Calls', {
  call: {
    ...oneOrMore(callData),
    help: 'Call data to dry-run, in hex. Several run in turn. It needs a node',
  },
  signer: {
    ...oneOrMore(account),
    help: 'Who sends it: an address, or root. One for all the calls, or one for each',
  },
});

export function callRequestsOf(
  { call = [], signer = [] }: Values<typeof CALL_OPTIONS>,
  names: Names | undefined,
): CallRequest[] {
  if (call.length === 0) throw new InputError('--signer goes with --call, and no call was given.');
  if (call.length > MAX_REQUESTS)
    throw new InputError(`That is more than the limit of ${MAX_REQUESTS} calls at once.`);
  if (signer.length === 0)
    throw new InputError('Call data names no signer, so give --signer: an address, or root.');
  if (signer.length > 1 && signer.length !== call.length)
    throw new InputError(
      `That is ${counted(signer.length, 'signer')} for ${counted(call.length, 'call')}. Give one for all, or one for each.`,
    );
  const signers = signer.map((written) => signerOf(written, names));
  return call.map((hex, at) => ({ hex, signer: signers[at] ?? signers[0] }));
}

function signerOf(written: string, names: Names | undefined): string {
  const id = parseId(written);
  if (id.toLowerCase() === ROOT) return ROOT;
  if (isAccount(id)) return id;
  const named = names ? accountsNamed(id, names).filter(isAccount) : [];
  if (named.length > 1) throw ambiguousName(id, named);
  if (named.length === 1) return named[0];
  const hint = /^pool:/i.test(id)
    ? "A pool has no key: give its nominator's or its root's address."
    : 'Give an address, or root.';
  throw new InputError(`${quoted(id)} cannot sign. ${hint}`);
}
