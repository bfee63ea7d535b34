// Call data for mock chains, encoded by polkadot-api and so not by the library that decodes it.
import { variant } from './mock-chain.js';

export const call = (path, args) => {
  const [pallet, name] = path.split('.');
  return variant(pallet, variant(name, args));
};

export function hexOf({ builder }, { type: pallet, value: { type: name, value: args } }) {
  const { location, codec } = builder.buildCall(pallet, name);
  return `0x${Buffer.from([...location, ...codec.enc(args)]).toString('hex')}`;
}

/** A value of `System.Account`. */
export const holding = (free) => ({
  nonce: 0,
  consumers: 0,
  providers: 1,
  sufficients: 0,
  data: { free: BigInt(free), reserved: 0n, frozen: 0n, flags: 0n },
});
