import { explainAccount, type Explanation, type ExplanationOptions } from '../analysis/explain/explain.js';
import { parseAccount, parseId } from '../model/accounts.js';
import type { Source } from './options.js';
import { prepare, type CommonOptions } from './prepare.js';

export type ExplainOptions = CommonOptions & ExplanationOptions;

/** Why a validator, a nominator or `pool:ID` fares as it does. */
export async function explain(
  account: string,
  source?: Source,
  options: ExplainOptions = {},
): Promise<Explanation> {
  // A mistyped address should not wait for a long read.
  parseId(account);
  const { snapshot, options: resolved } = await prepare(source, options);
  return explainAccount(snapshot, parseAccount(account, snapshot), resolved);
}
