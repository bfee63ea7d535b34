import type { Audit } from '../analysis/audit/types.js';
import { resolveMethod } from '../election/options.js';
import { InputError } from '../messages/errors.js';
import { auditReport } from '../report/audit/audit.js';
import { auditRangeReport } from '../report/audit/range.js';
import { Auditor } from './audit-eras.js';
import { CLI, LOCAL } from './options/option.js';
import { NAME_OPTIONS } from './options/output.js';
import { toggle, U32_MAX, whole, wholeOrRange, type Range } from './options/plain-kinds.js';
import { MARGIN_OPTIONS, RECIPE_OPTIONS, SEARCH_OPTIONS } from './options/recipe.js';
import { checkTime, DEFAULT_SECONDS, TIME_OPTIONS } from './options/solvers.js';
import { SOURCE_OPTIONS } from './options/source.js';
import { source } from './options/staking-kinds.js';
import { defineQuestion, type Answer, type View } from './question.js';
import * as reply from './replies.js';

/** More than two years of Polkadot's eras. */
const MAX_ERAS = 1_000;

export const question = defineQuestion({
  name: 'audit',
  summary: 'Whether an election on chain holds up, and how it was made',
  options: {
    ...SOURCE_OPTIONS,
    era: { ...wholeOrRange(U32_MAX), help: 'An era, or a range such as 3..7 (default: the latest decided)' },
    last: { ...whole(1, MAX_ERAS), help: 'The latest eras that are decided: this many of them' },
    toEra: { ...whole(0, U32_MAX), help: 'With era, the end of a range', only: ['http'] },
    input: { ...source, help: "A snapshot saved in time, to check the node's outcome against", only: LOCAL },
    strict: { ...toggle, help: 'Exit with 1 unless every era is reproduced', only: CLI },
    bound: { ...toggle, help: 'Also run the optimiser, and say how far each era is from the best' },
    ...TIME_OPTIONS,
    ...SEARCH_OPTIONS,
    ...RECIPE_OPTIONS,
    ...MARGIN_OPTIONS,
    ...NAME_OPTIONS,
  },
  output: 'page',
  examples: [
    ['polkadot', 'The latest decided era'],
    ['polkadot --last 7', 'The last week, a line an era'],
    ['wss://archive.example --era 2000..2010 --strict', 'A range, on an archive node'],
    ['kusama --input era-8600.json.gz', 'On a pruned node, with an input saved earlier'],
  ],
  reply: reply.oneOrList(
    'Audits',
    reply.result('Audit', {
      verdict: { enum: ['reproduced', 'feasible', 'infeasible', 'unverified'] },
      recipe: reply.nullable(reply.recipe),
      score: reply.score,
      reference: reply.nullable(reply.record({ recipe: reply.recipe, score: reply.score })),
      onlyOnChain: reply.ids,
      onlyOurs: reply.ids,
      supports: reply.list(reply.record({ id: reply.text, chain: reply.planck, ours: reply.planck })),
      findings: reply.list(reply.notice),
    }),
  ),

  async answer(options, context): Promise<Answer<Audit | Audit[]>> {
    resolveMethod(options);
    const eras = erasAsked(options);
    const { last, bound, time: seconds = DEFAULT_SECONDS, signal, onProgress } = options;
    checkTime(options, bound, '--bound');
    if (last !== undefined && eras !== undefined) throw new InputError('Give either --era or --last.');
    const saved = options.input === undefined ? null : context.disk.loadFile(options.input);
    if (saved && (typeof eras === 'object' ? eras.to > eras.from : (last ?? 1) > 1))
      throw new InputError('A saved input is for one era, so it cannot go with a range.');

    const result = await context.withSource<Audit | Audit[]>(options, (open) => {
      const auditor = new Auditor(
        open,
        options,
        saved,
        bound ? (prepared) => context.optimize(prepared, { seconds, signal, onProgress }) : undefined,
      );
      if (last !== undefined) return auditor.last(last);
      return typeof eras === 'object'
        ? auditor.range(eras.from, eras.to)
        : auditor.era(eras ?? saved?.era ?? undefined);
    });
    const fails = ({ verdict }: Audit): boolean =>
      options.strict ? verdict !== 'reproduced' : verdict === 'infeasible';
    return { result, view, hasFailed: [result].flat().some(fails) };
  },
});

function erasAsked({ era, toEra }: { era?: number | Range; toEra?: number }): number | Range | undefined {
  if (toEra !== undefined) {
    if (typeof era !== 'number' || era > toEra)
      throw new InputError('toEra goes with an era that is no later.');
    return erasAsked({ era: { from: era, to: toEra } });
  }
  if (typeof era !== 'object') return era;
  if (era.step !== undefined) throw new InputError('A range of eras takes no step.');
  if (era.to - era.from >= MAX_ERAS) throw new InputError(`A range holds at most ${MAX_ERAS} eras.`);
  return era;
}

const view = (result: Audit | Audit[]): View =>
  Array.isArray(result) ? { report: auditRangeReport(result) } : { report: auditReport(result) };
