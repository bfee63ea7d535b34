// One timed job, run by the harness in a fresh process. It prints a `Measurement`.
import { readFileSync } from 'node:fs';
import type { Election, ElectOptions, Snapshot } from '../../src/index.js';
import { GENERATED, mainnetSized, waitingIn } from './elections.js';
import { scoreInWords, type Measurement } from './harness.js';
import { withQueue } from './queued.js';

/** The built package is what users run. The source only lends its types. */
const built = <Module>(path: string): Promise<Module> =>
  import(new URL(`../../dist/${path}`, import.meta.url).href) as Promise<Module>;

const library = (): Promise<typeof import('../../src/index.js')> => built('index.js');

type Work = () => string | Promise<string>;

/** From parsed JSON, as a user's would be, where no two mentions of an id share a string. */
function parsedElection(file: string): Election {
  const election = JSON.parse(readFileSync(file, 'utf8')) as Election;
  return {
    ...election,
    voters: election.voters.map(({ id, stake, targets }) => ({ id, stake: BigInt(stake), targets })),
  };
}

async function electing(election: Election, options: string): Promise<Work> {
  const { elect } = await library();
  return () => scoreInWords(elect(election, JSON.parse(options) as ElectOptions).score);
}

/** Each question is asked of a snapshot that is already loaded, and on which nothing has yet been computed. */
async function question(file: string, name: string, ...accounts: string[]): Promise<Work> {
  const { explain, plan, simulate, snapshot } = await library();
  const loaded: Snapshot = await snapshot(file);
  const [account] = accounts;
  const questions: Record<string, Work> = {
    explain: async () => (await explain(account, loaded, { trials: 0 })).role,
    range: async () => `${(await explain(account, loaded)).trials}`,
    accounts: async () => `${(await explain(accounts, loaded, { trials: 0 })).length}`,
    simulate: async () =>
      (
        await simulate(loaded, {
          changes: [{ kind: 'nominate', id: 'whale', stake: 10n ** 16n, targets: accounts }],
          trials: 0,
        })
      ).entered.join(),
    stake: async () => `${(await plan('stake', loaded, { validator: account, trials: 0 })).amount}`,
    'safe-stake': async () => `${(await plan('stake', loaded, { validator: account })).safe?.amount}`,
    waiting: async () => `${(await plan('stake', loaded, { waiting: true, trials: 0 })).length}`,
    spread: async () => {
      const { elected, baselines } = await plan('spread', loaded, {
        budget: '20M',
        validators: accounts,
        trials: 0,
      });
      return JSON.stringify({ plan: elected.length, ...baselines });
    },
  };
  return questions[name];
}

const JOBS: Record<string, (...args: string[]) => Promise<Work>> = {
  elect: (file, options) => electing(parsedElection(file), options),
  'elect-generated': (kind, scale, options) => electing(GENERATED[kind](Number(scale)), options),
  async 'stake-generated'(scale) {
    const { plan } = await library();
    const election = mainnetSized(Number(scale));
    const [snapshot, validator] = [withQueue(election), waitingIn(election)];
    return async () => `${(await plan('stake', snapshot, { validator, trials: 0 })).amount}`;
  },
  async winners(file) {
    const { indexElection } = await built<typeof import('../../src/election/numeric/indexed.js')>(
      'election/numeric/indexed.js',
    );
    const { seqPhragmen } =
      await built<typeof import('../../src/election/seq-phragmen.js')>('election/seq-phragmen.js');
    const indexed = indexElection(parsedElection(file));
    return () => `${seqPhragmen(indexed).winners.length}`;
  },
  question,
  async diff(...files) {
    const { diff, snapshot } = await library();
    const [older, newer] = [await snapshot(files[0]), await snapshot(files[1])];
    return async () => {
      const { entered, left, changed } = await diff(older, newer);
      return JSON.stringify({ changed, reasons: [...entered, ...left].map(({ reason }) => reason) });
    };
  },
  snapshot: (url, output, era) =>
    Promise.resolve(async () => {
      const { snapshot } = await library();
      return `${(await snapshot(url, { output, era: era ? Number(era) : undefined })).staking?.queue.length}`;
    }),
  optimize: (file, seconds) =>
    Promise.resolve(async () => {
      const { ordinary, score, bound } = await (await library()).optimize(file, { time: Number(seconds) });
      return `${ordinary.score.minimalStake} ${score.minimalStake} ${bound}`;
    }),
  entries: (url) =>
    Promise.resolve(async () => {
      const { ApiPromise, WsProvider } = await import('@polkadot/api');
      const api = await ApiPromise.create({ provider: new WsProvider(url), noInitWarn: true });
      const { staking, voterList } = api.query;
      const maps = [
        voterList.listNodes,
        voterList.listBags,
        staking.bonded,
        staking.ledger,
        staking.nominators,
        staking.validators,
      ];
      const [nodes] = await Promise.all(maps.map((map) => map.entries()));
      await api.disconnect();
      return `${nodes.length}`;
    }),
};

const [job, calls, ...args] = process.argv.slice(2);
const work = await JOBS[job](...args);
// What loading left behind is not the work's to collect.
globalThis.gc?.();
const measurement: Measurement = { ms: [], peakMegabytes: 0, answer: '' };
for (let call = 0; call < Number(calls); call++) {
  const started = performance.now();
  measurement.answer = await work();
  measurement.ms.push(performance.now() - started);
}
measurement.peakMegabytes = Math.ceil(process.resourceUsage().maxRSS / 1024);
console.log(JSON.stringify(measurement));
