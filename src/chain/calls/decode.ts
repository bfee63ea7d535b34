// From bytes to names and arguments. Nothing else loads @polkadot/api.
import { ApiPromise, WsProvider } from '@polkadot/api';
import { blake2AsHex } from '@polkadot/util-crypto';
import { InputError } from '../../messages/errors.js';
import { counted, grouped } from '../../messages/words.js';

const MAX_DEPTH = 32;
const MAX_CALLS = 1_000;

/** The byte after an extrinsic's length: its version, with the top bits for signed and general ones. */
const EXTRINSIC_KINDS = new Map([
  [0x84, 'a signed extrinsic'],
  [0x45, 'a whole extrinsic'],
  [0x04, 'a whole extrinsic'],
  [0x05, 'a whole extrinsic'],
]);

export interface DecodedCall {
  name: string;
  hex: string;
  hash: string;
  /** By their names in camel case, as JSON would hold them. Those that are calls are in `inner` instead. */
  args: Record<string, unknown>;
  inner: DecodedCall[];
}

type Registry = ApiPromise['registry'];
type CallFunction = ReturnType<Registry['findMetaCall']>;
type CallCodec = ReturnType<CallFunction> & Pick<CallFunction, 'section' | 'method'>;

/** One runtime's calls. */
export class CallDecoder {
  // The API is only its registry's owner: this provider is never connected.
  private readonly registry: Registry = new ApiPromise({
    provider: new WsProvider(undefined, false),
    initWasm: false,
    noInitWarn: true,
  }).registry;
  private readonly callClass = this.registry.createClass('Call');
  private tally = { depth: 0, deepest: 0, calls: 0 };

  constructor(metadataHex: string) {
    const { registry, callClass } = this;
    // The library would recurse until the stack ran out, so each call is counted as it is built.
    const construct = (target: typeof callClass, args: unknown[], as: typeof callClass): object => {
      const { tally } = this;
      tally.deepest = Math.max(tally.deepest, ++tally.depth);
      tally.calls++;
      this.checkLimits();
      const call = Reflect.construct(target, args, as) as object;
      tally.depth--;
      return call;
    };
    registry.register('Call', new Proxy(callClass, { construct }));
    registry.setMetadata(registry.createType('Metadata', metadataHex), undefined, undefined, true);
  }

  /** `hex` is whole bytes in lower case. */
  decode(hex: string): DecodedCall {
    const bytes = new Uint8Array(Buffer.from(hex.slice(2), 'hex'));
    const call = this.attempt(bytes);
    // The library pads what is short and ignores what is left over, so only encoding it again tells.
    const again = call?.toHex();
    if (call && again === hex) return this.plain(call);
    throw new InputError(mistakenFor(bytes) ?? faultOf(hex, call));
  }

  private attempt(bytes: Uint8Array): CallCodec | null {
    this.tally = { depth: 0, deepest: 0, calls: 0 };
    try {
      return this.registry.createType<CallCodec>('Call', bytes);
    } catch {
      this.checkLimits();
      return null;
    }
  }

  private checkLimits(): void {
    if (this.tally.deepest > MAX_DEPTH)
      throw new InputError(`Its calls are nested deeper than the limit of ${MAX_DEPTH}.`);
    if (this.tally.calls > MAX_CALLS)
      throw new InputError(`It holds more than the limit of ${grouped(MAX_CALLS)} calls.`);
  }

  private plain(call: CallCodec): DecodedCall {
    const args: DecodedCall['args'] = {};
    const inner: DecodedCall[] = [];
    call.args.forEach((arg, at) => {
      const parts: unknown[] = Array.isArray(arg) ? [...(arg as unknown[])] : [arg];
      const calls = parts.filter((part): part is CallCodec => part instanceof this.callClass);
      if (calls.length > 0) inner.push(...calls.map((each) => this.plain(each)));
      else
        args[call.meta.args[at].name.toString()] =
          arg instanceof Uint8Array ? arg.toHex() : arg.toPrimitive();
    });
    return { name: nameOf(call), hex: call.toHex(), hash: blake2AsHex(call.toU8a()), args, inner };
  }
}

const nameOf = ({ section, method }: CallCodec): string => `${section}.${method}`;

/** What people paste in place of call data. */
function mistakenFor(bytes: Uint8Array): string | null {
  const prefix = [1, 2, 4, Infinity][bytes[0] & 3];
  const length = prefix < bytes.length ? Buffer.from(bytes).readUIntLE(0, prefix) >>> 2 : -1;
  const kind = length === bytes.length - prefix && EXTRINSIC_KINDS.get(bytes[prefix]);
  if (kind) return `This is ${kind}. Give only the call data inside it, which wallets also call the method.`;
  return bytes.length === 32
    ? "This is no call, but has the length of a call's hash. Give the call data itself."
    : null;
}

function faultOf(hex: string, call: CallCodec | null): string {
  const elsewhere = 'It may be damaged, or made for another chain or runtime.';
  if (!call) return `It does not decode as a call of this chain. ${elsewhere}`;
  const again = call.toHex();
  const left = counted((hex.length - again.length) / 2, 'byte is', 'bytes are');
  if (hex.startsWith(again)) return `Here it reads as ${nameOf(call)}, but ${left} left over. ${elsewhere}`;
  const fault = again.length > hex.length ? 'it ends too soon' : 'it is cut short or wrongly encoded';
  return `Here it starts as ${nameOf(call)}, but ${fault}. ${elsewhere}`;
}
