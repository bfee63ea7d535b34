import type { Audit, Verdict } from '../../analysis/audit/types.js';
import { DOUBT_CODES } from '../../analysis/feasibility/binding-rules.js';
import type { Finding } from '../../analysis/feasibility/findings.js';
import { counted } from '../../messages/words.js';
import type { Origin } from '../../model/snapshot.js';
import { recipeInWords } from '../parts/phrases.js';
import type { Table, Tone } from '../report.js';

export const TONES: Record<Verdict, Tone> = {
  reproduced: 'good',
  feasible: 'plain',
  unverified: 'doubt',
  infeasible: 'bad',
};

export const doubtIn = ({ verdict, findings }: Audit): Finding | undefined =>
  verdict === 'unverified' ? findings.find(({ code }) => DOUBT_CODES.includes(code)) : undefined;

export const wasStuck = ({ findings }: Audit): boolean => findings.some(({ code }) => code === 'was-stuck');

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

export const seated = ({ supports, onlyOurs }: Audit): Audit['supports'] =>
  supports.filter(({ id }) => !onlyOurs.includes(id));

export function findingsTable(audits: readonly Audit[]): Table {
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
