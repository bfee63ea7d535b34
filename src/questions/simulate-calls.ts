// `simulate --call`.
import { simulateCalls, type CallSimulation } from '../analysis/simulate/calls.js';
import { InputError } from '../messages/errors.js';
import { callSimulationReport } from '../report/simulate/calls.js';
import { readEra, type EraOptions } from './era.js';
import { callRequestsOf, type CALL_OPTIONS } from './options/calls.js';
import type { Values } from './options/option.js';
import { incentiveOf, type DETAIL_OPTIONS } from './options/recipe.js';
import type { Answer, Context } from './question.js';

type Asked = EraOptions & Values<typeof CALL_OPTIONS> & Values<typeof DETAIL_OPTIONS>;

export async function answerForCalls(asked: Asked, context: Context): Promise<Answer<CallSimulation>> {
  const requests = callRequestsOf(asked, context.names);
  const result = await context.withSource(asked, async (open) => {
    if (!open.readCalls) {
      throw new InputError(
        "A call needs a node, since a file has no balances, proxies or runtime to decode it by. Give a node's URL or a network's name as the source.",
      );
    }
    // First, so that bad call data does not wait for a long read.
    const atHead = await open.readCalls(requests);
    // Not a copy, which would ask a server's context for the disk that it lacks.
    const sameSource = Object.create(context) as Context;
    sameSource.withSource = (_, use) => use(open);
    const { snapshot, options } = await readEra(asked, sameSource);
    const { block, status, era } = snapshot;
    if (status === 'decided' || !block)
      throw new InputError(
        `Era ${era} is decided, and no call can change it. To try one in the past, give --at.`,
      );
    const read = block.hash === atHead.block.hash ? atHead : await open.readCalls(requests, block);
    return simulateCalls(snapshot, read, { ...options, incentive: incentiveOf(options) });
  });
  return {
    result,
    view: (finished) => ({
      report: callSimulationReport(finished),
    }),
  };
}
