import type { Audit, Verdict } from '../../analysis/audit/types.js';
import { DOUBT_CODES } from '../../analysis/feasibility/binding-rules.js';
import type { Finding } from '../../analysis/feasibility/findings.js';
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
