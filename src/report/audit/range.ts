import type { Audit } from '../../analysis/audit/types.js';
import { DOUBT_CODES } from '../../analysis/feasibility/binding-rules.js';
import { counted, firstFew, grouped } from '../../messages/words.js';
import { erasChart } from '../parts/charts.js';
import { merged, reportOn } from '../parts/compose.js';
import { howItWasMade, withOrigin } from '../parts/made-by.js';
import type { Report, Table } from '../report.js';
import { doubtIn, findingsTable, seated, TONES, wasStuck } from './verdict.js';

const BOUND_COLUMNS: Table['columns'] = [
  ['best found', 'amount'],
  ['bound', 'amount'],
];

/** One line an era. */
export function auditRangeReport(audits: readonly Audit[]): Report {
  const verdicts = (['infeasible', 'unverified', 'feasible', 'reproduced'] as const).flatMap((verdict) => {
    const count = audits.filter((audit) => audit.verdict === verdict).length;
    return count > 0 ? { verdict, count } : [];
  });
  const eras =
    audits.length > 1 ? `Eras ${audits[0].era} to ${audits[audits.length - 1].era}` : `Era ${audits[0].era}`;
  const remark = (audit: Audit): string =>
    howItWasMade(audit) ??
    (audit.findings.find(({ breach }) => breach) ?? doubtIn(audit))?.code ??
    (audit.verdict === 'feasible'
      ? `no recipe found; ${audit.isBetterThanOurs ? 'better than our run' : `${audit.onlyOurs.length} shut out`}`
      : 'no frozen input');
  const hasBounds = audits.some(({ bound }) => bound !== undefined);
  const unpaid = audits.flatMap(({ era, withoutRewards }) =>
    withoutRewards ? `${grouped(withoutRewards)} in era ${era}` : [],
  );
  const unverified = new Set(
    audits.flatMap(({ findings }) =>
      findings
        .filter(({ code }) => code === 'input-missing' || DOUBT_CODES.includes(code))
        .map(({ message }) => message),
    ),
  );
  const [worst] = verdicts;
  const unfair = audits.filter(({ findings }) => findings.some(({ code }) => code === 'shut-out'));
  const toOpen = audits.find(({ verdict }) => verdict === 'infeasible') ?? unfair.at(0);
  // The latest stands for them all, as its block is the newest.
  return reportOn(merged(audits.toReversed()), {
    title: `${eras} audit`,
    headline: `${eras}: ${verdicts.map(({ verdict, count }) => `${count} ${verdict}`).join(', ')}.`,
    tone: TONES[worst.verdict],
    // Each era's line names its origin.
    covers: ['not-mined'],
    warnings: [
      ...audits.filter(wasStuck).map(({ era }) => `The chain was stuck before era ${era} was elected.`),
      ...unfair.map(
        ({ era, onlyOurs }) =>
          `Era ${era} left out ${counted(onlyOurs.length, 'candidate')} that our run elects.`,
      ),
      ...unverified,
    ],
    charts: () => (audits.length > 1 ? [erasChart(audits)] : []),
    nextSteps: [
      toOpen && {
        text: `Era ${toOpen.era} in full`,
        command: { name: 'audit', flags: { era: `${toOpen.era}` } },
      },
    ],
    details: [
      unpaid.length > 0 && `Nominators who nominated a winner and were left unpaid: ${firstFew(unpaid)}.`,
    ],
    tables: [
      {
        name: 'eras',
        title: 'Eras',
        columns: [
          ['era', 'count'],
          ['verdict', 'text'],
          ['winners', 'count'],
          ['least support', 'amount'],
          ...(hasBounds ? BOUND_COLUMNS : []),
          ['recipe', 'text'],
          ['unpaid', 'count'],
        ],
        rows: () =>
          audits.map((audit) => [
            `${audit.era}`,
            audit.verdict,
            seated(audit).length,
            audit.score.minimalStake * audit.voteFactor,
            ...(hasBounds ? [audit.bestFound ?? null, audit.bound ?? null] : []),
            withOrigin(audit, remark(audit)),
            audit.withoutRewards,
          ]),
        shown: Infinity,
      },
      { ...findingsTable(audits), shown: 'all' },
    ],
    mainTable: 'eras',
  });
}
