// What the plans share.
import type { Provenance } from '../../analysis/run/provenance.js';
import type { Rejection } from '../../analysis/run/rejection.js';
import type { UnsignedCall } from '../../analysis/signing/plan-calls.js';
import type { Notice } from '../../messages/notice.js';
import { firstFew } from '../../messages/words.js';
import { accountOf } from '../../model/accounts.js';
import { describeAmount } from '../../model/amount.js';
import type { Token } from '../../model/snapshot.js';
import type { CallToSign, Fact, Report, Table } from '../report.js';

export const HOW_CHECKED =
  "The election was run with the plan and all other stake unchanged. Anyone's move can alter the result.";

export const displacesFact = (ids: readonly string[]): Fact | false =>
  ids.length > 0 && { label: 'Unseats', value: firstFew(ids) };

const BONDING =
  'A new bond restakes its rewards. If the account holds too little, the chain silently bonds less.';

const callsTable = (calls: readonly UnsignedCall[]): Table => ({
  name: 'calls',
  title: 'Calls to sign',
  columns: [
    ['signer', 'account'],
    ['bonds', 'exact'],
    ['call data', 'text'],
    ['link', 'text'],
    ['targets', 'text'],
  ],
  labels: { targets: 'validators' },
  rows: () =>
    calls.map(({ signer, bonds, hex, link, targets }) => [signer, bonds, hex, link, targets.join(' ')]),
  shown: 'named',
});

/** Ends a plan's report with what to sign. */
export function withCalls(report: Report, calls: readonly UnsignedCall[], table = callsTable(calls)): Report {
  if (calls.length === 0) return report;
  const details = report.details.filter(({ text }) => text !== BONDING);
  return {
    ...report,
    tables: [...report.tables, table],
    toSign: calls.map((call) => callToSign(call, report.token)),
    details: [...details, ...(calls.some(({ bonds }) => bonds !== null) ? [{ text: BONDING }] : [])],
  };
}

/** The safe plan's calls are the ones to sign. The tightest plan's stay in their table. */
export function withSafeCalls(
  report: Report,
  calls: readonly UnsignedCall[],
  savesOnlyTightest: boolean,
): Report {
  const saved = {
    text: 'The saved scenario is the tightest plan, and not the safe one shown here.',
    hint: '--save-safe FILE saves this one.',
  };
  const table = { ...callsTable(calls), name: 'safe-calls', title: 'Calls to sign for the safe plan' };
  const warnings = [...(savesOnlyTightest ? [saved] : []), ...report.warnings];
  return withCalls({ ...report, warnings, toSign: [] }, calls, table);
}

interface Judged {
  rejection: Rejection | null;
  warnings?: Notice[];
}

/** A result with the caveats of its safe plan in place of those of its tightest. */
export function withCaveatsOf<Plan extends Provenance & Judged>(safe: Judged, plan: Plan): Plan {
  const ofTightest = [plan.rejection?.code, 'drops-blocked-validator', 'obvious-plan-unseats'];
  const shared = plan.warnings.filter(({ code }) => !ofTightest.includes(code));
  return { ...plan, rejection: safe.rejection, warnings: [...(safe.warnings ?? []), ...shared] };
}

export function callToSign(
  { signer, account, bonds, hex, link, targets }: UnsignedCall,
  token: Token | null,
): CallToSign {
  const who = accountOf(signer) ? signer : 'a new account';
  const holding = bonds === null ? '' : ` that holds over ${describeAmount(bonds, token)}`;
  const whose = account === signer ? '' : `, for ${account}`;
  const where = link.includes('?rpc=') ? '' : ' (switch to this chain first)';
  return { caption: `To sign, as ${who}${holding}${whose}${where}`, link, hex, targets };
}
