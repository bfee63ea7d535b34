import {
  getLookupCodecBuilder,
  getLookupFn,
  type LookupEntry,
  type MetadataLookup,
} from '@polkadot-api/metadata-builders';
import * as scale from '@polkadot-api/substrate-bindings';
import type { z } from 'zod';
import { InputError, messageOf, NodeError } from '../messages/errors.js';
import { hexAccountCodec } from './account-codec.js';

/** Metadata describes its types from this version on, which runtimes have had since late 2021. */
const FIRST_TYPED_METADATA = 14;

const METADATA_MAGIC = '0x6d657461';

interface StorageCodec {
  /** With fewer arguments than the map has keys, the prefix of all that start so. */
  key(...args: unknown[]): string;
  argsOf(key: string): unknown[];
  decode(value: string): unknown;
  /** What the runtime reads when the entry is absent, in hex, or `null` if it reads nothing. */
  fallback: string | null;
}

let latest: Runtime | undefined;

/** What one block's metadata says: its pallets, their constants, and how their storage is encoded. */
export class Runtime {
  private readonly lookup: MetadataLookup;
  private readonly codecOf: (type: number) => scale.Codec<unknown>;
  private readonly storageCodecs = new Map<string, StorageCodec>();

  /** Decoding takes long, and the next read is nearly always of the same runtime. */
  static of(metadataHex: string): Runtime {
    return latest?.metadataHex === metadataHex ? latest : (latest = new Runtime(metadataHex));
  }

  constructor(readonly metadataHex: string) {
    const version = parseInt(metadataHex.slice(METADATA_MAGIC.length, METADATA_MAGIC.length + 2), 16);
    if (metadataHex.startsWith(METADATA_MAGIC) && version >= 9 && version < FIRST_TYPED_METADATA) {
      throw new InputError(
        `This block has metadata of version ${version}. Only ${FIRST_TYPED_METADATA} and later can be read.`,
      );
    }
    try {
      this.lookup = getLookupFn(scale.unifyMetadata(scale.decAnyMetadata(metadataHex)));
    } catch (error) {
      throw new NodeError(`The node's metadata will not decode: ${messageOf(error).slice(0, 100)}.`);
    }
    this.codecOf = getLookupCodecBuilder(this.lookup, hexAccountCodec());
  }

  has(pallet: string, item: string): boolean {
    return this.entry(pallet, item) !== undefined;
  }

  constant<T>(pallet: string, name: string, schema: z.ZodType<T>): T | null {
    const constant = this.pallet(pallet)?.constants.find((candidate) => candidate.name === name);
    if (!constant) return null;
    const parsed = schema.safeParse(this.codecOf(constant.type).dec(constant.value));
    if (!parsed.success)
      throw new NodeError(`The constant ${pallet}.${name} has a type that this release does not know.`);
    return parsed.data;
  }

  /** What the runtime says of a call. Empty if it has no such call, or was built without its docs. */
  callDocs(pallet: string, call: string): string {
    return this.call(pallet, call)?.docs.join(' ') ?? '';
  }

  /** A call's first two bytes, and its arguments in a few words each. An enum is named by its variant 0. */
  callShape(pallet: string, name: string): { index: string; shape: string } | null {
    const call = this.call(pallet, name);
    if (!call) return null;
    const inWords = (entry: LookupEntry): string => {
      if (entry.type === 'primitive') return entry.value;
      if (entry.type === 'sequence') return `list of ${inWords(entry.value)}`;
      if (entry.type !== 'enum') return entry.type;
      if (pallet in entry.value) return 'calls';
      return Object.keys(entry.value).find((variant) => entry.value[variant].idx === 0) ?? 'enum';
    };
    return {
      index: `0x${Buffer.from([this.pallet(pallet)?.index ?? 0, call.index]).toString('hex')}`,
      shape: call.fields.map((field) => `${field.name}: ${inWords(this.lookup(field.type))}`).join(', '),
    };
  }

  /** Whether the map's key is an account of 32 bytes. */
  isKeyedByAccount32(pallet: string, item: string): boolean {
    const type = this.entry(pallet, item)?.type;
    return type?.tag === 'map' && this.lookup(type.value.key).type === 'AccountId32';
  }

  /** A solution has one field `votesN` for each number of targets that a voter may have. */
  maxVotesInSolution(): number | null {
    for (const { def } of this.lookup.metadata.lookup) {
      const fields =
        def.tag === 'composite' ? def.value.filter(({ name }) => /^votes\d+$/.test(name ?? '')) : [];
      if (fields.length > 0) return fields.length;
    }
    return null;
  }

  storage(pallet: string, item: string): StorageCodec {
    const name = `${pallet}.${item}`;
    const codec = this.storageCodecs.get(name) ?? this.buildStorage(pallet, item);
    this.storageCodecs.set(name, codec);
    return codec;
  }

  private buildStorage(pallet: string, item: string): StorageCodec {
    const entry = this.entry(pallet, item);
    if (!entry) throw new NodeError(`The runtime has no storage ${pallet}.${item}.`);
    const { type } = entry;
    const parts = type.tag === 'map' ? this.keyParts(type.value.key, type.value.hashers) : [];
    const keys = scale.Storage(this.pallet(pallet)?.storage?.prefix ?? pallet)(item, ...parts);
    const value = this.codecOf(type.tag === 'map' ? type.value.value : type.value);
    return {
      key: (...args) => keys.enc(...args),
      argsOf: (key) => keys.dec(key),
      // A copy, since the decoder reads from the start of whatever memory lies behind its input.
      decode: (hex) => value.dec(new Uint8Array(Buffer.from(hex.slice(2), 'hex'))),
      fallback: entry.modifier === 1 ? entry.fallback : null,
    };
  }

  private keyParts(
    key: number,
    hashers: readonly { tag: keyof typeof HASHERS }[],
  ): scale.EncoderWithHash<unknown>[] {
    const def = this.lookup.metadata.lookup[key].def;
    const types = hashers.length > 1 && def.tag === 'tuple' ? def.value : [key];
    return types.map((type, at) => [this.codecOf(type), HASHERS[hashers[at].tag]]);
  }

  private call(pallet: string, name: string): CallVariant | undefined {
    const calls = this.pallet(pallet)?.calls;
    const def = calls && this.lookup.metadata.lookup[calls.type].def;
    return def?.tag === 'variant' ? def.value.find((variant) => variant.name === name) : undefined;
  }

  private pallet(name: string): scale.UnifiedMetadata['pallets'][number] | undefined {
    return this.lookup.metadata.pallets.find((pallet) => pallet.name === name);
  }

  private entry(pallet: string, item: string): StorageEntry | undefined {
    return this.pallet(pallet)?.storage?.items.find(({ name }) => name === item);
  }
}

type CallVariant = Extract<
  scale.UnifiedMetadata['lookup'][number]['def'],
  { tag: 'variant' }
>['value'][number];

type StorageEntry = NonNullable<scale.UnifiedMetadata['pallets'][number]['storage']>['items'][number];

const { Blake2128, Blake2128Concat, Blake2256, Identity, Twox128, Twox256, Twox64Concat } = scale;
const HASHERS = { Blake2128, Blake2128Concat, Blake2256, Identity, Twox128, Twox256, Twox64Concat };

/** The key of an entry that has no key of its own, which needs no metadata. */
export function plainKey(pallet: string, item: string): string {
  return scale.Storage(pallet)(item).enc();
}
