export interface Network {
  name: string;
  /** Public nodes of the Asset Hub, where staking lives today, in the order in which they are tried. */
  urls: readonly string[];
  /** Those of its People chain, which holds the names. */
  peopleUrls: readonly string[];
  /** An endpoint proves its chain by these alone: every hub and People chain has the same parachain id. */
  genesis: { relay: string; hub: string; people: string };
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
    urls: [
      'wss://polkadot-asset-hub-rpc.polkadot.io',
      'wss://asset-hub-polkadot-rpc.n.dwellir.com',
      'wss://rpc-asset-hub-polkadot.luckyfriday.io',
      'wss://dot-rpc.stakeworld.io/assethub',
      'wss://rpc-asset-hub-polkadot.helixstreet.io',
    ],
    peopleUrls: [
      'wss://polkadot-people-rpc.polkadot.io',
      'wss://rpc-people-polkadot.luckyfriday.io',
      'wss://people-polkadot-rpc.n.dwellir.com',
      'wss://rpc-people-polkadot.helixstreet.io',
      'wss://people-polkadot.rotko.net',
    ],
    genesis: {
      relay: '0x91b171bb158e2d3848fa23a9f1c25182fb8e20313b2c1eb49219da7a70ce90c3',
      hub: '0x68d56f15f85d3136970ec16946040bc1752654e906147f7e43e9d539d7c3de2f',
      people: '0x67fa177a097bfa18f77ea95ab56e9bcdfeb0e5b8a40e46298bb93e16b6fc5008',
    },
    relaySpecName: 'polkadot',
    hubSpecName: 'statemint',
    classicMaxVoters: 22_500,
    unsignedPages: 4,
  },
  {
    name: 'kusama',
    urls: [
      'wss://kusama-asset-hub-rpc.polkadot.io',
      'wss://rpc-asset-hub-kusama.luckyfriday.io',
      'wss://asset-hub-kusama-rpc.n.dwellir.com',
      'wss://asset-hub-kusama.rotko.net',
    ],
    peopleUrls: [
      'wss://kusama-people-rpc.polkadot.io',
      'wss://rpc-people-kusama.luckyfriday.io',
      'wss://people-kusama-rpc.n.dwellir.com',
      'wss://ksm-rpc.stakeworld.io/people',
      'wss://people-kusama.rotko.net',
    ],
    genesis: {
      relay: '0xb0a8d493285c2df73290dfb7e61f870f17b41801197a149ca93654499ea3dafe',
      hub: '0x48239ef607d7928874027a43a67689209727dfb3d3dc5e5b03a39bdc2eda771a',
      people: '0xc1af4cb4eb3918e5db15086c0cc5ec17fb334f728b7c65dd44bfe1e174ff8b3f',
    },
    relaySpecName: 'kusama',
    hubSpecName: 'statemine',
    classicMaxVoters: 12_500,
    unsignedPages: 4,
  },
  {
    name: 'westend',
    urls: ['wss://westend-asset-hub-rpc.polkadot.io', 'wss://asset-hub-westend-rpc.n.dwellir.com'],
    peopleUrls: ['wss://westend-people-rpc.polkadot.io', 'wss://people-westend-rpc.n.dwellir.com'],
    genesis: {
      relay: '0xe143f23803ac50e8f6f8e62695d1ce9e4e1d68aa36c1cd2cfd15340213f3423e',
      hub: '0x67f9723393ef76214df0118c34bbbd3dbebc8ed46a10973a8c969d48fe7598c9',
      people: '0x1eb6fb0ba5187434de017a70cb84d4f47142df1d571d0ef9e7e1407f2b80b93c',
    },
    relaySpecName: 'westend',
    hubSpecName: 'westmint',
    classicMaxVoters: null,
    unsignedPages: null,
  },
  {
    name: 'paseo',
    urls: ['wss://asset-hub-paseo-rpc.n.dwellir.com', 'wss://sys.turboflakes.io/asset-hub-paseo'],
    peopleUrls: ['wss://people-paseo.rotko.net'],
    genesis: {
      // Paseo's relay chain was started anew in July 2026.
      relay: '0x374057be67b355151f271ff70c3db98308c62c8adc48dc6724b6a009a1a014fd',
      hub: '0xd6eec26135305a8ad257a20d003357284c8aa03d0bdb2b357ab0a22371e11ef2',
      people: '0xe6c30d6e148f250b887105237bcaa5cb9f16dd203bf7b5b9d4f1da7387cb86ec',
    },
    relaySpecName: 'paseo',
    hubSpecName: 'asset-hub-paseo',
    classicMaxVoters: null,
    unsignedPages: null,
  },
];

export function networkOf(specName: string): Network | undefined {
  return NETWORKS.find(
    ({ relaySpecName, hubSpecName }) => specName === relaySpecName || specName === hubSpecName,
  );
}

export const networkWithGenesis = (hash: string): Network | undefined =>
  NETWORKS.find(({ genesis }) => genesis.hub === hash);

export const networkNamed = (text: string): Network | undefined =>
  NETWORKS.find(({ name }) => name === text.trim().toLowerCase());
