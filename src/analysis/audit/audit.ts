import { electIndexed } from '../../election/elect.js';
import { ascending, distance } from '../../election/numeric/amounts.js';
import { resolveMethod } from '../../election/options.js';
import { compareScores, hasEdge } from '../../election/score.js';
import type { ElectOptions, Winner } from '../../election/types.js';
import { InputError } from '../../messages/errors.js';
import { grouped } from '../../messages/words.js';
import { spellerFor } from '../../model/accounts.js';
import type { Snapshot } from '../../model/snapshot.js';
import { doubtOf, isAboutScore } from '../feasibility/binding-rules.js';
import { checkFeasibility } from '../feasibility/feasibility.js';
import { Findings } from '../feasibility/findings.js';
import { missingFrom, prepareElection, run, type RunOptions } from '../run/prepared-election.js';
import { originOf, provenanceOf } from '../run/provenance.js';
import { searchForRecipe, type MinedRecipe } from '../run/recipe-search.js';
import { inOrderOf, scoreOf, winnersOf } from '../run/stored-winners.js';
import { raceOf } from '../seats/last-seats.js';
import { withSeats } from '../state/seats.js';
import { maxMinFor, representationOf } from '../summary/representation.js';
import { checkConsistency } from './consistency.js';
import { restoreLostSelfVotes } from './lost-self-votes.js';
import { qualityFindings } from './solution-quality.js';
import type { Audit } from './types.js';

/** The recipe is that of our own run, for when none reproduces the outcome. */
export interface AuditRunOptions
  extends
    Pick<ElectOptions, 'algorithm' | 'iterations' | 'reduce' | 'miner'>,
    Pick<RunOptions, 'unsignedPages' | 'onProgress'> {
  /** The seconds after which the search for each era's recipe starts nothing new. */
  searchTime?: number;
  /** Also give what each of the last winners has to spare. */
  margins?: boolean;
}

/** `standIn` holds some other input, to compare with where the era's own is not to be had. */
export function auditOf(snapshot: Snapshot, options: AuditRunOptions = {}, standIn?: Snapshot): Audit {
  if (!snapshot.outcome) {
    const why =
      snapshot.era === null
        ? 'It has no chain behind it'
        : `It was saved before era ${snapshot.era} was decided`;
    throw new InputError(
      `This source holds no outcome to audit. ${why}. To check a node's outcome against it: phragmen audit URL --input FILE`,
    );
  }
  const findings = new Findings(snapshot);
  noteOverrun(snapshot, findings);
  const exposures = restoreLostSelfVotes(snapshot, snapshot.outcome.exposures, findings);
  const onChain = winnersOf(exposures, snapshot.limits.voteFactor);
  const score = scoreOf(onChain);
  checkConsistency(snapshot, exposures, score, findings);
  const { algorithm, iterations, reduce, miner, unsignedPages } = options;
  const asked = { algorithm, iterations, reduce, miner, unsignedPages };

  const origin = originOf(snapshot);
  const isInDoubt = (): boolean =>
    origin === null &&
    !findings.hasBreach &&
    (findings.brokenRules.size > 0 || (!!snapshot.inputSavedAt && findings.has('stake-underspent')));

  let examined: Partial<Audit>;
  if (snapshot.input) {
    const withoutRewards = checkFeasibility(snapshot, snapshot.input, exposures, findings);
    const isSound = !findings.hasBreach && !isInDoubt() && [...findings.brokenRules].every(isAboutScore);
    examined = { withoutRewards, ...examine(snapshot, onChain, asked, isSound ? options : null) };
  } else {
    const whose = standIn?.block
      ? `the input of era ${standIn.era} at block ${standIn.block.number}`
      : 'the saved input';
    const compared = standIn ? ` Our run is on ${whose}, so differences prove nothing.` : '';
    findings.note(
      'input-missing',
      `${snapshot.notes.join(' ')} The exposures were checked only against themselves.${compared}`.trim(),
    );
    examined = compare(snapshot, onChain, standIn ? ourRun(withSeats(standIn, onChain.length), asked) : null);
  }

  const audit: Audit = {
    ...provenanceOf(snapshot.input ? snapshot : { ...snapshot, notes: [] }),
    verdict: findings.hasBreach
      ? 'infeasible'
      : examined.recipe
        ? 'reproduced'
        : snapshot.input && !isInDoubt()
          ? 'feasible'
          : 'unverified',
    origin,
    recipe: null,
    unsignedPages: null,
    score,
    queuedScore: snapshot.outcome.queuedScore,
    minimumScore: snapshot.minimumScore,
    ...compare(snapshot, [], null),
    isBetterThanOurs: false,
    ordinary: null,
    maxMinOptimum: null,
    pjr: null,
    withoutRewards: null,
    search: null,
    lastSeats: [],
    waiting: [],
    ...examined,
    findings: [],
  };
  // Even an outcome that obeys a saved input may have been mined on a later one.
  const isQualified = isInDoubt() || (snapshot.inputSavedAt && audit.verdict === 'feasible');
  const doubts = isQualified ? [{ ...doubtOf(snapshot), breach: false, accounts: [] }] : [];
  return { ...audit, findings: [...doubts, ...findings.list(), ...qualityFindings(audit)] };
}

function noteOverrun({ overrun }: Snapshot, findings: Findings): void {
  if (!overrun) return;
  const length = `${grouped(overrun.blocks)} blocks, where about ${grouped(overrun.usualBlocks)} are usual`;
  if (overrun.wasStuck)
    findings.note(
      'was-stuck',
      `The chain was stuck: a round ended with no result, and governance had to start another. The election took ${length}.`,
    );
  else findings.note('stalled', `The election stalled: it took ${length}.`);
}

interface OurRun {
  recipe: MinedRecipe;
  winners: Winner[];
}

function ourRun(snapshot: Snapshot, options: RunOptions): OurRun {
  const prepared = prepareElection(snapshot, options);
  return {
    recipe: { ...prepared.method.recipe, miner: prepared.method.miner },
    winners: run(prepared).winners,
  };
}

/** An outcome that breaks the rules gets no `searching` options, and is only compared. */
function examine(
  snapshot: Snapshot,
  onChain: Winner[],
  asked: RunOptions,
  searching: AuditRunOptions | null,
): Partial<Audit> {
  const ours = ourRun(snapshot, asked);
  if (!searching) return compare(snapshot, onChain, ours);

  const prepared = prepareElection(snapshot, {});
  const { election } = prepared;
  const { match, ...search } = searchForRecipe(prepared, onChain, { ...searching, suggested: ours.recipe });
  const ordinary = electIndexed(election, resolveMethod({})).score;
  return {
    ...match,
    search,
    ...raceOf(prepared, inOrderOf(ours.winners, onChain), searching.margins),
    ...compare(snapshot, onChain, match ? { recipe: match.recipe, winners: onChain } : ours),
    isBetterThanOurs: !match && compareScores(scoreOf(onChain), scoreOf(ours.winners.filter(hasEdge))) > 0,
    ordinary: { score: ordinary, isBetter: compareScores(ordinary, scoreOf(onChain)) > 0 },
    maxMinOptimum: (maxMinFor(election, onChain).certificate?.bound ?? 0n) * snapshot.limits.voteFactor,
    pjr: representationOf(snapshot, election, onChain),
  };
}

function compare(
  snapshot: Snapshot,
  onChain: readonly Winner[],
  ours: OurRun | null,
): Pick<Audit, 'reference' | 'onlyOnChain' | 'onlyOurs' | 'supports'> {
  const spell = spellerFor(snapshot);
  const { voteFactor } = snapshot.limits;
  const ourTotals = new Map(ours?.winners.map(({ id, total }) => [id, total]));
  const onlyOurs = missingFrom(onChain, ours?.winners ?? []);
  const supports = [...onChain, ...onlyOurs.map((id) => ({ id, total: 0n, own: 0n }))].map(
    ({ id, total, own }) => ({
      id: spell(id),
      chain: total * voteFactor,
      ours: (ourTotals.get(id) ?? 0n) * voteFactor,
      own: own * voteFactor,
    }),
  );
  return {
    reference: ours && {
      recipe: ours.recipe,
      score: scoreOf(ours.winners.filter(({ total }) => total > 0n)),
    },
    onlyOnChain: ours ? missingFrom(ours.winners, onChain).map(spell) : [],
    onlyOurs: onlyOurs.map(spell),
    supports: supports.sort(
      (a, b) =>
        ascending(distance(b.chain, b.ours), distance(a.chain, a.ours)) || ascending(b.chain, a.chain),
    ),
  };
}
