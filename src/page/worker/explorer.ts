// What the page can ask. Each answer comes from the question that the command line asks.
import { provenanceOf } from '../../analysis/run/provenance.js';
import { USUAL_MAX_TARGETS } from '../../analysis/state/staking-limits.js';
import { encodeScenario } from '../../files/scenario-file.js';
import { spellerFor } from '../../model/accounts.js';
import { amountStyle, type AmountStyle } from '../../model/amount.js';
import type { Names } from '../../model/names.js';
import { poolAccountOf } from '../../model/pool-accounts.js';
import type { Change, Scenario } from '../../model/scenario.js';
import type { Snapshot } from '../../model/snapshot.js';
import { ask, type Asked } from '../../questions/ask.js';
import { question as EXPLAIN } from '../../questions/explain.js';
import { openSnapshot } from '../../questions/held-source.js';
import type { Host } from '../../questions/host.js';
import type { WrittenChange } from '../../questions/options/changes.js';
import type { Options } from '../../questions/options/option.js';
import { question as PLAN_NOMINATE } from '../../questions/plan-nominate.js';
import { question as PREDICT } from '../../questions/predict.js';
import type { Question } from '../../questions/question.js';
import { question as SIMULATE } from '../../questions/simulate.js';
import { question as VALIDATORS } from '../../questions/validators.js';
import { printable, tableNamed } from '../../report/formats/cells.js';
import { namesOf, viewOf, type ReportView, type TableView } from '../../report/formats/html-view.js';
import { Labels } from '../../report/formats/labels.js';
import { changeInFull } from '../../report/parts/changes.js';
import { sourceOf } from '../../report/parts/source.js';
import type { SourceLine } from '../../report/report.js';
import { candidatesTable } from './candidates.js';
import { Margins } from './margins.js';

export type Changes = readonly WrittenChange[];

/** What the page needs to search and to check a form, without waiting for an election. */
export interface Directory {
  title: string;
  source: SourceLine;
  /** Otherwise an account can be any word. */
  isChain: boolean;
  amounts: AmountStyle;
  maxTargets: number;
  candidates: string[];
  pools: [pool: number, id: string][];
  names: ReportView['names'];
}

export interface ElectionView {
  view: ReportView;
  /** Each change, in words. */
  steps: string[];
  /** The file that the command line reads. */
  scenario: string;
}

export interface Advice {
  view: ReportView;
  /** All the changes that would then stand. */
  suggestion: Changes | null;
}

export interface AccountView extends Advice {
  id: string;
  role: 'validator' | 'nominator' | 'idle';
  targets: string[];
}

export interface Candidates {
  table: TableView;
  notes: string[];
}

/** Of a simulation's tables, those that the table of candidates does not replace. */
const CHANGE_TABLES = ['placements', 'supports', 'deactivated'];

export class Explorer {
  private readonly host: Host;
  private readonly labels: Labels;
  private readonly history: number;
  private readonly allMargins: Margins;

  constructor(
    private readonly snapshot: Snapshot,
    private readonly names: Names,
  ) {
    this.host = { withSource: (options, use) => use(openSnapshot(snapshot, options)) };
    this.labels = new Labels(names, snapshot);
    this.history = snapshot.record?.asked ?? 0;
    this.allMargins = new Margins(snapshot);
  }

  directory(): Directory {
    const { snapshot } = this;
    const { chain, era, input, outcome, pools, identities = [], limits } = snapshot;
    const spell = spellerFor(snapshot);
    const named = [...this.names.keys(), ...identities.map(({ id }) => id)].map(spell);
    return {
      title: printable(chain && era !== null ? `${chain.name}, era ${era}` : 'Election'),
      source: sourceOf({ ...provenanceOf(snapshot), chain: chain && printable(chain.name) }),
      isChain: chain !== null,
      amounts: amountStyle(snapshot, 'tokens'),
      maxTargets: limits.maxNominations ?? USUAL_MAX_TARGETS,
      candidates: (input?.candidates ?? outcome?.exposures.map(({ id }) => id) ?? []).map(spell),
      pools: (pools?.all ?? []).flatMap(({ id }): Directory['pools'] => {
        const pool = poolAccountOf(snapshot, id)?.pool;
        return pool === undefined ? [] : [[pool, spell(id)]];
      }),
      names: namesOf(new Set(named), this.labels),
    };
  }

  async outcome(changes: Changes): Promise<ElectionView> {
    if (changes.length === 0) {
      const view = this.viewOf(await this.ask(PREDICT, { margins: true }), []);
      return { view, steps: [], scenario: encodeScenario({ changes: [] }) };
    }
    const asked = await this.ask(SIMULATE, { changes, margins: true });
    const [simulation] = [asked.result].flat();
    return {
      view: this.viewOf(asked, CHANGE_TABLES),
      steps: simulation.changes.map((change) => printable(changeInFull(change, simulation.token))),
      scenario: encodeScenario({ changes: simulation.changes }),
    };
  }

  async candidates(changes: Changes): Promise<Candidates> {
    const asked = await this.ask(VALIDATORS, { changes, history: this.history });
    // The page's headline has named the changes.
    const warnings = asked.result.warnings.filter(({ code }) => code !== 'supposes-changes');
    const { report } = asked.view({ ...asked.result, warnings });
    return { table: candidatesTable(report), notes: report.warnings.map(({ text }) => printable(text)) };
  }

  /** In planck, and below 0 for one that waits. A winner's takes a run, so ask for a few at a time. */
  margins(changes: Changes, ids: readonly string[]): (bigint | null)[] {
    return this.allMargins.of(changes, ids);
  }

  async account(changes: Changes, account: string): Promise<AccountView> {
    const asked = await this.ask(EXPLAIN, { account, changes, history: this.history });
    const [explanation] = [asked.result].flat();
    const needs = explanation.role === 'validator' && explanation.needs?.amount ? explanation.needs : null;
    return {
      view: this.viewOf(asked),
      id: explanation.id,
      role: explanation.role,
      targets: explanation.role === 'validator' ? [] : explanation.targets.map(({ id }) => id),
      suggestion: needs && [...changes, ...written(needs.scenario).filter(({ kind }) => kind !== 'seats')],
    };
  }

  async plan(changes: Changes, subject: { account: string } | { stake: string }): Promise<Advice> {
    const asked = await this.ask(PLAN_NOMINATE, { ...subject, changes, history: this.history });
    const suggestion = written(asked.result.scenario);
    return { view: this.viewOf(asked), suggestion: suggestion.length > changes.length ? suggestion : null };
  }

  private ask<Of extends Options, Result extends object>(
    question: Question<Of, Result>,
    options: object,
  ): Promise<Asked<Result>> {
    // As a request, since what a link holds comes from anyone.
    return ask(question, options, { from: 'http', host: this.host });
  }

  private viewOf<Result>(asked: Asked<Result>, tables?: readonly string[]): ReportView {
    const { report } = asked.view(asked.result);
    const chosen = tables
      ? { ...report, mainTable: '', tables: tables.map((name) => tableNamed(report, name)) }
      : report;
    return viewOf(chosen, this.labels);
  }
}

/** With each amount's unit, so that a small one is not doubted. */
const written = ({ changes }: Scenario): WrittenChange[] =>
  JSON.parse(
    JSON.stringify(changes, (_, value: unknown) => (typeof value === 'bigint' ? `${value} planck` : value)),
  ) as Change[];
