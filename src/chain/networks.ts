export interface Network {
  name: string;
  /** The Asset Hub, where staking lives today. */
  url: string;
  relaySpecName: string;
  hubSpecName: string;
  /** The relay chain's voter limit. Metadata does not publish it. */
  classicMaxVoters: number | null;
  /** The pages that the collators' own solution covers. Metadata does not publish it. */
  unsignedPages: number | null;
}

export const NETWORKS: readonly Network[] = [
  {
    name: 'polkadot',
    url: 'wss://polkadot-asset-hub-rpc.polkadot.io',
    relaySpecName: 'polkadot',
    hubSpecName: 'statemint',
    classicMaxVoters: 22_500,
    unsignedPages: 4,
  },
  {
    name: 'kusama',
    url: 'wss://kusama-asset-hub-rpc.polkadot.io',
    relaySpecName: 'kusama',
    hubSpecName: 'statemine',
    classicMaxVoters: 12_500,
    unsignedPages: 4,
  },
  {
    name: 'westend',
    url: 'wss://westend-asset-hub-rpc.polkadot.io',
    relaySpecName: 'westend',
    hubSpecName: 'westmint',
    classicMaxVoters: null,
    unsignedPages: null,
  },
];

export function networkOf(specName: string): Network | undefined {
  return NETWORKS.find(
    ({ relaySpecName, hubSpecName }) => specName === relaySpecName || specName === hubSpecName,
  );
}
