import { DOUBT_CODES } from '../../analysis/audit/binding-rules.js';
import type { Audit, Finding, Verdict } from '../../analysis/audit/types.js';
import { NOT_MINED } from '../../analysis/run/provenance.js';
import { counted, firstFew, grouped } from '../../messages/words.js';
import type { Origin } from '../../model/snapshot.js';
import { recipeInWords, supportInWords } from '../parts/phrases.js';
import { raceTables } from '../predict/predict.js';
import { mergedProvenance, type Report, type Table, type Tone } from '../report.js';
import { againstBestInWords, againstOrdinaryInWords } from './score.js';

const TONES: Record<Verdict, Tone> = {
  reproduced: 'good',
  feasible: 'doubt',
  unverified: 'doubt',
  infeasible: 'bad',
};

const MEANINGS: Record<Verdict, string> = {
  reproduced: 'Every backer matches to the planck.',
  feasible: "The outcome obeys the input and the chain's rules.",
  infeasible: "The outcome contradicts the input or the chain's rules.",
  unverified: 'Its frozen input is not to be had.',
};

const doubtIn = ({ verdict, findings }: Audit): Finding | undefined =>
  verdict === 'unverified' ? findings.find(({ code }) => DOUBT_CODES.includes(code)) : undefined;

/** What the verdict means, after who made the result where no miner did. */
function meaningOf(audit: Audit): string {
  const { verdict, warnings } = audit;
  if (doubtIn(audit)) return 'The outcome departs from the input or the rules, which proves no fault here.';
  const maker = warnings.find(({ code }) => code === NOT_MINED);
  if (!maker) return MEANINGS[verdict];
  return `${maker.message} ${verdict === 'feasible' ? 'It obeys the rules that bind such a result.' : MEANINGS[verdict]}`;
}

export function howItWasMade({
  recipe,
  unsignedPages,
}: Pick<Audit, 'recipe'> & Partial<Audit>): string | null {
  if (recipe?.miner === 'unsigned')
    return `the collators' unsigned solution${unsignedPages ? `, over ${counted(unsignedPages, 'page')}` : ''}`;
  if (recipe?.miner === 'classic' && recipe.iterations === 0 && recipe.reduce)
    return "the classic pallet's own miner";
  return recipe && recipeInWords(recipe);
}

const ORIGINS: Record<Origin, string | null> = {
  miner: null,
  runtime: null,
  governance: 'set by governance',
  fallback: 'by an on-chain fallback',
  relay: 'copied from the relay chain',
  genesis: 'from genesis',
};

/** A remark on an era, led by who made its result where that is out of the ordinary. */
export function withOrigin({ origin }: Pick<Audit, 'origin'>, remark: string): string {
  const who = origin && ORIGINS[origin];
  return who ? `${who}; ${remark}` : remark;
}

const seated = ({ supports, onlyOurs }: Audit): Audit['supports'] =>
  supports.filter(({ id }) => !onlyOurs.includes(id));

export function auditReport(audit: Audit): Report {
  const { era, chain, verdict, reference, findings, onlyOnChain, onlyOurs } = audit;
  const made = howItWasMade(audit);
  const sameSet =
    onlyOurs.length + onlyOnChain.length === 0
      ? 'elects the same set'
      : `differs in ${counted(Math.max(onlyOurs.length, onlyOnChain.length), 'seat')}`;
  const better = findings.find(({ code }) => code === 'better-solution');
  const isCompared = !made && reference !== null;
  // With no recipe to name, what a reader needs first is whether the solution is a good one.
  const scoring = made ? [] : [...againstOrdinaryInWords(audit), ...againstBestInWords(audit)];
  const [opening, ...meaning] =
    scoring.length > 0 && (audit.origin ?? 'miner') === 'miner'
      ? [scoring.join(' '), meaningOf(audit)]
      : [meaningOf(audit), ...scoring];
  const isSaid = (finding: Finding): boolean =>
    finding === better || (!made && finding.code.startsWith('ordinary-run'));
  return {
    title: `Era ${era} audit`,
    provenance: audit,
    lead: `Era ${era}${chain ? ` on ${chain}` : ''}: ${verdict}. ${opening}`,
    tone: TONES[verdict],
    lines: [
      ...findings.filter(({ breach }) => breach).map(({ message }) => `Breach: ${message}`),
      ...(better ? [better.message] : []),
      ...meaning,
      ...(verdict === 'feasible' && !better && (audit.origin ?? 'miner') === 'miner'
        ? ['The chain takes the best submission, however made, so this is no fault by itself.']
        : []),
      ...(made ? [`Recipe: ${made}.`, ...againstBestInWords(audit)] : []),
      ...(isCompared && !better ? [`Our own run (${recipeInWords(reference.recipe)}) ${sameSet}.`] : []),
      ...supportInWords(
        audit,
        seated(audit).map((support) => support.chain),
      ).map((line) => `${counted(seated(audit).length, 'winner')}. ${line}`),
      ...findings.filter((each) => !each.breach && !isSaid(each)).map(({ message }) => `- ${message}`),
    ],
    tables: [
      {
        name: 'supports',
        title: 'The chain against our run',
        columns: [
          ['validator', 'account'],
          ['chain', 'amount'],
          ['ours', 'amount'],
          ['difference', 'change'],
        ],
        rows: () =>
          audit.supports.map(({ id, chain, ours }) =>
            reference ? [id, chain, ours, chain - ours] : [id, chain, null, null],
          ),
        shown: isCompared && !better ? 6 : 'all',
      },
      ...raceTables(audit, 'named', 'all'),
      findingsTable([audit]),
      {
        name: 'accounts',
        title: 'Accounts in the findings',
        columns: [
          ['finding', 'text'],
          ['account', 'account'],
        ],
        rows: () => findings.flatMap(({ code, accounts }) => accounts.map((account) => [code, account])),
        shown: 'all',
      },
    ],
    mainTable: 'supports',
  };
}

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
  const provenance = mergedProvenance(audits);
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
  return {
    title: `${eras} audit`,
    // Each era's line names its origin.
    provenance: { ...provenance, warnings: provenance.warnings.filter(({ code }) => code !== NOT_MINED) },
    lead: `${eras}${audits[0].chain ? ` on ${audits[0].chain}` : ''}: ${verdicts
      .toReversed()
      .map(({ verdict, count }) => `${count} ${verdict}`)
      .join(', ')}.`,
    tone: TONES[verdicts[0].verdict],
    lines: [
      ...(unpaid.length > 0
        ? [`Nominators who named a winner and were left unpaid: ${firstFew(unpaid)}.`]
        : []),
      ...unverified,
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
  };
}

function findingsTable(audits: readonly Audit[]): Table {
  return {
    name: 'findings',
    title: 'Findings',
    columns: [
      ['era', 'count'],
      ['code', 'text'],
      ['breach', 'text'],
      ['message', 'text'],
    ],
    rows: () =>
      audits.flatMap(({ era, findings }) =>
        findings.map(({ code, breach, message }) => [`${era}`, code, breach ? 'yes' : 'no', message]),
      ),
    shown: 'named',
  };
}
