// What the page can ask. Each answer comes from the question that the command line asks.
import { provenanceOf } from '../../analysis/run/provenance.js';
import { USUAL_MAX_TARGETS } from '../../analysis/state/staking-limits.js';
import { encodeScenario } from '../../files/scenario-file.js';
import { InputError } from '../../messages/errors.js';
import { NotAnAddress, spellerFor } from '../../model/accounts.js';
import { amountStyle, describeAmount, type AmountStyle } from '../../model/amount.js';
import type { Names } from '../../model/names.js';
import { poolAccountOf } from '../../model/pool-accounts.js';
import type { Snapshot } from '../../model/snapshot.js';
import { ask, type Asked } from '../../questions/ask.js';
import { question as EXPLAIN } from '../../questions/explain.js';
import { openSnapshot } from '../../questions/held-source.js';
import type { Host } from '../../questions/host.js';
import type { Options } from '../../questions/options/option.js';
import { USUAL_TRIALS } from '../../questions/options/trials.js';
import { question as PLAN_NOMINATE } from '../../questions/plan-nominate.js';
import { question as PREDICT } from '../../questions/predict.js';
import type { Question } from '../../questions/question.js';
import { question as SIMULATE } from '../../questions/simulate.js';
import { question as VALIDATORS } from '../../questions/validators.js';
import { printable, tableNamed } from '../../report/formats/cells.js';
import {
  allPrintable,
  namesOf,
  viewOf,
  type ReportView,
  type TableView,
} from '../../report/formats/html-view.js';
import { Labels } from '../../report/formats/labels.js';
import { changeInFull } from '../../report/parts/changes.js';
import { sourceOf } from '../../report/parts/source.js';
import type { SourceLine } from '../../report/report.js';
import { candidatesTable } from './candidates.js';
import { written, type Changes } from './changes.js';
import { termsOf, type Terms } from './terms.js';
import { triedLists, type TriedList } from './tried-lists.js';

/** What the page needs to search and to check a form, without waiting for an election. */
export interface Directory {
  title: string;
  source: SourceLine;
  /** Otherwise an account can be any word. */
  isChain: boolean;
  /** A decided era has none. */
  hasOdds: boolean;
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

export interface PlanView extends Advice {
  /** For a new stake that is too small, the least that would do. */
  enough: { stake: string; inWords: string } | null;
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
  private readonly trials: number;
  private readonly simulated = keepingLatest((changes) =>
    this.ask(SIMULATE, { changes, margins: this.isDecided }),
  );
  private readonly listed = keepingLatest((changes) => this.ask(VALIDATORS, { changes }));

  constructor(
    private readonly snapshot: Snapshot,
    private readonly names: Names,
    runsTrials: boolean,
  ) {
    this.host = { withSource: (options, use) => use(openSnapshot(snapshot, options)) };
    this.labels = new Labels(names, snapshot);
    this.history = snapshot.record?.asked ?? 0;
    this.trials = runsTrials ? USUAL_TRIALS : 0;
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
      hasOdds: !this.isDecided,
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
      const view = this.viewOf(
        await this.ask(PREDICT, { margins: this.isDecided, odds: this.trials > 0 }),
        [],
      );
      return { view, steps: [], scenario: encodeScenario({ changes: [] }) };
    }
    const asked = await this.simulated(changes);
    const [simulation] = [asked.result].flat();
    return {
      view: this.viewOf(asked, CHANGE_TABLES),
      steps: simulation.changes.map((change) => printable(changeInFull(change, simulation.token))),
      scenario: encodeScenario({ changes: simulation.changes }),
    };
  }

  async terms(): Promise<Terms> {
    return allPrintable(termsOf((await this.listed([])).result, this.snapshot));
  }

  async lists(changes: Changes): Promise<TriedList[]> {
    const [simulation] = [(await this.simulated(changes)).result].flat();
    return triedLists(changes, simulation, this.snapshot);
  }

  async candidates(changes: Changes): Promise<Candidates> {
    const asked = await this.listed(changes);
    // The page's headline has named the changes.
    const warnings = asked.result.warnings.filter(({ code }) => code !== 'supposes-changes');
    const { report } = asked.view({ ...asked.result, warnings });
    return {
      table: candidatesTable(report, asked.result, this.snapshot),
      notes: report.warnings.map(({ text }) => printable(text)),
    };
  }

  async account(changes: Changes, account: string): Promise<AccountView> {
    const asked = await this.ask(EXPLAIN, { account, changes }).catch(async (error: unknown) => {
      throw (error instanceof NotAnAddress && (await this.neverMade(account, changes))) || error;
    });
    const [explanation] = [asked.result].flat();
    const needs = explanation.role === 'validator' && explanation.needs?.amount ? explanation.needs : null;
    return {
      view: this.viewOf(asked),
      id: explanation.id,
      role: explanation.role,
      targets: explanation.role === 'validator' ? [] : explanation.targets.map(({ id }) => id),
      suggestion: needs && [
        ...changes,
        ...written(needs.scenario.changes).filter(({ kind }) => kind !== 'seats'),
      ],
    };
  }

  async plan(changes: Changes, subject: { account: string } | { stake: string }): Promise<PlanView> {
    const asked = await this.ask(PLAN_NOMINATE, { ...subject, changes });
    const { scenario, isActive, isRefused, added, dropped, leastStake, hasRoom, token } = asked.result;
    const isWorthTrying = isActive && !isRefused && added.length + dropped.length > 0;
    return {
      // A list that would earn nothing is no advice.
      view: this.viewOf(asked, isActive ? undefined : []),
      suggestion: isWorthTrying ? written(scenario.changes) : null,
      enough:
        leastStake === null || !hasRoom
          ? null
          : { stake: `${leastStake} planck`, inWords: printable(describeAmount(leastStake, token)) },
    };
  }

  /** A decided era has no odds, so its last seats are shown by what they had to spare. */
  private get isDecided(): boolean {
    return this.snapshot.status === 'decided';
  }

  /** Why an account that the changes make up does not exist. `null` if they do not name it. */
  private async neverMade(account: string, changes: Changes): Promise<InputError | null> {
    if (!changes.some((change) => 'id' in change && change.id === account)) return null;
    const [{ refused }] = [(await this.simulated(changes)).result].flat();
    const refusal = refused.find(({ message }) => message.startsWith(`${account} `)) ?? refused.at(0);
    return new InputError(
      refusal
        ? `The chain would refuse the change that makes ${account}: ${refusal.message}`
        : `These changes leave ${account} with no stake.`,
    );
  }

  private ask<Of extends Options, Result extends object>(
    question: Question<Of, Result>,
    options: object,
  ): Promise<Asked<Result>> {
    // As a request, since what a link holds comes from anyone.
    return ask(
      question,
      { ...options, history: this.history, trials: this.trials },
      { from: 'http', host: this.host },
    );
  }

  private viewOf<Result>(asked: Asked<Result>, tables?: readonly string[]): ReportView {
    const { report } = asked.view(asked.result);
    const chosen = tables
      ? { ...report, mainTable: '', tables: tables.map((name) => tableNamed(report, name)) }
      : report;
    return viewOf(chosen, this.labels);
  }
}

/** Several parts of a view are drawn from one answer, and ask for it in turn. */
function keepingLatest<Result>(work: (changes: Changes) => Result): (changes: Changes) => Result {
  let latest: { key: string; result: Result } | undefined;
  return (changes) => {
    const key = JSON.stringify(changes);
    if (latest?.key !== key) latest = { key, result: work(changes) };
    return latest.result;
  };
}
