// Puts a result's caveats where their level says, so that no report can bury or forget one.
import type { Provenance } from '../../analysis/run/provenance.js';
import { HINTS, type NoticeCode } from '../../messages/catalogue.js';
import { distinct, levelOf, type Notice } from '../../messages/notice.js';
import type { Report, Warning } from '../report.js';
import { sourceOf } from './source.js';

/** So that a list can be written with conditions: `[isLow && 'It is low.']`. */
export type Some<Item> = readonly (Item | false | null | undefined)[];

export const defined = <Item>(items: Some<Item> = []): Item[] =>
  items.filter((item): item is Item => Boolean(item));

type Lists = 'eras' | 'facts' | 'tables' | 'toSign' | 'nextSteps';

export type Draft = Pick<Report, 'title' | 'headline'> &
  Partial<Pick<Report, 'tone' | 'subhead' | 'movement' | 'charts' | 'mainTable'>> & {
    [List in Lists]?: Some<Report[List][number]>;
  } & {
    warnings?: Some<string | Warning>;
    details?: Some<string | Warning>;
    /** The caveats that the draft says in its own way. They go under details. */
    covers?: readonly NoticeCode[];
  };

type Result = Omit<Provenance, 'voteFactor'> & { rejection?: Notice | null };

export function reportOn(result: Result, draft: Draft): Report {
  const { covers = [], tone = 'plain', mainTable = '', ...parts } = draft;
  const caveats = distinct([...defined([result.rejection]), ...result.warnings]);
  const ofLevel = (level: string): Notice[] =>
    caveats.filter((each) => (covers.includes(each.code) ? 'assumption' : levelOf(each)) === level);
  const [danger, ...otherDangers] = ofLevel('danger').sort(
    (a, b) => Number(b.code === 'election-stuck') - Number(a.code === 'election-stuck'),
  );
  const isDisplacedNews = danger !== undefined && tone === 'bad';
  const warnings = unrepeated(
    [
      ...otherDangers.map(asWarning),
      isDisplacedNews && draft.headline,
      ...(draft.warnings ?? []),
      ...ofLevel('warning').map(asWarning),
    ],
    danger ? [] : [draft.headline],
  );
  return {
    ...parts,
    headline: danger?.message ?? draft.headline,
    tone: danger ? 'bad' : tone,
    subhead: danger && !isDisplacedNews ? `If it stood: ${draft.headline}` : draft.subhead,
    warnings,
    eras: defined(draft.eras),
    facts: defined(draft.facts),
    tables: defined(draft.tables),
    mainTable,
    toSign: defined(draft.toSign),
    nextSteps: defined(draft.nextSteps),
    source: sourceOf(result),
    details: unrepeated(
      [...(draft.details ?? []), ...ofLevel('assumption').map(asWarning)],
      [draft.headline, ...warnings.map(({ text }) => text)],
    ),
    caveats,
    token: result.token,
  };
}

export const asWarning = ({ code, message }: Notice): Warning => ({ text: message, hint: HINTS[code] });

function unrepeated(items: Some<string | Warning>, said: readonly string[]): Warning[] {
  const seen = new Set(said);
  return defined(items)
    .map((item) => (typeof item === 'string' ? { text: item } : item))
    .filter(({ text }) => !seen.has(text) && seen.add(text));
}

/** Several results of one source, as one. */
export const merged = <Each extends Provenance>(results: readonly Each[]): Each => ({
  ...results[0],
  warnings: results.flatMap(({ warnings }) => warnings),
});
