import { electWinners } from '../../election/elect.js';
import { amendElection, indexElection, type IndexedElection } from '../../election/numeric/indexed.js';
import { Variations } from '../../election/seq-phragmen-variations.js';
import type { AccountId } from '../../model/snapshot.js';
import type { PreparedElection, RunOptions } from '../run/prepared-election.js';
import { candidatesWith } from '../state/queue.js';
import { EditResolver, type Edit } from './edit.js';
import { prepareChanged } from './exact.js';

interface Field {
  election: IndexedElection;
  variations: Variations;
}

/** One election, to be run again with many edits. `options` are those that it was prepared with. */
export class Rerun {
  private lazyResolver: EditResolver | undefined;
  private ownField: Field | undefined;
  /** With every candidate that has joined in any edit so far. */
  private widerField: Field | undefined;

  constructor(
    readonly prepared: PreparedElection,
    private readonly options: RunOptions = {},
  ) {}

  /**
   * In order of election, by the election's own algorithm. Sequential Phragmén's cost little more than its rounds,
   * and with `wanted` they may end once all of those have won. PhragMMS takes a whole run.
   */
  winners(edit: Edit, wanted?: readonly AccountId[]): AccountId[] {
    const { recipe } = this.prepared.method;
    if (recipe.algorithm !== 'phragmms' && !this.meetsCandidateLimit(edit))
      return this.phragmenWinners(edit, wanted);
    return winnerIds(
      edit.ignoresCut ? { ...this.prepared, election: this.election(edit) } : this.exactly(edit),
    );
  }

  /** Sequential Phragmén's, whatever the algorithm, and with no limit on candidates. It can guide any search. */
  phragmenWinners(edit: Edit, wanted?: readonly AccountId[]): AccountId[] {
    const { withdrawn = [], joining = [], seats } = edit;
    const { election, variations } = this.fieldWith(joining);
    const own = this.prepared.election;
    const indicesOf = (ids: readonly AccountId[]): number[] =>
      ids.flatMap((id) => election.candidateIndex.get(id) ?? []);
    const absent =
      election === own
        ? []
        : election.candidateIds.filter((id) => !own.candidateIndex.has(id) && !joining.includes(id));
    const variation = {
      ...this.resolver.voteChangesOf(edit),
      withdrawn: indicesOf([...withdrawn, ...absent]),
      seats,
    };
    return variations
      .winners(variation, wanted && new Set(indicesOf(wanted)))
      .map((winner) => election.candidateIds[winner]);
  }

  /** Whether each of the edit's voters has a place in the input. */
  admits(edit: Edit): boolean[] {
    return this.resolver.admits(edit);
  }

  /**
   * The right votes, with the changed ones last. Their order makes no difference to sequential Phragmén's rounds,
   * and little to the weights. Unless candidates come or go, their indices hold and no id is read again.
   */
  election(edit: Edit): IndexedElection {
    const { election, snapshot } = this.prepared;
    const { withdrawn = [], joining = [], seats = election.seats } = edit;
    const { stakes, added } = this.resolver.voteChangesOf(edit);
    const replaced = new Set(stakes.map(([voter]) => voter));
    const restaked = stakes.flatMap(([voter, stake]) =>
      stake > 0n ? { ...election.voters[voter], stake } : [],
    );
    if (withdrawn.length + joining.length === 0 && seats === election.seats)
      return amendElection(election, replaced, [...added, ...restaked]);
    const staying = election.candidateIds.filter((id) => !withdrawn.includes(id));
    return indexElection({
      seats,
      candidates: candidatesWith(snapshot, staying, joining),
      voters: [...election.voters.filter((_, voter) => !replaced.has(voter)), ...added, ...restaked],
    });
  }

  /** The input exactly as the chain would build it, ready for a whole run. The cut always applies. */
  exactly(edit: Edit): PreparedElection {
    return prepareChanged(this.prepared.snapshot, this.resolver.changesOf(edit), this.options, true).prepared;
  }

  private get resolver(): EditResolver {
    return (this.lazyResolver ??= new EditResolver(this.prepared, this.options));
  }

  /** One that withdraws could then let in a validator from beyond the limit, and one that joins push another out. */
  private meetsCandidateLimit({ withdrawn = [], joining = [], ignoresCut }: Edit): boolean {
    const { snapshot, election } = this.prepared;
    if (ignoresCut || withdrawn.length + joining.length === 0) return false;
    return (
      election.candidateIds.length + joining.length > (snapshot.limits.maxCandidates ?? Infinity) ||
      snapshot.validators.some(({ id }) => !election.candidateIndex.has(id))
    );
  }

  /** Nominations of a candidate that joins were dropped from the index, so it is built again, once for each. */
  private fieldWith(joining: readonly AccountId[]): Field {
    const { election: own, snapshot } = this.prepared;
    if (joining.every((id) => own.candidateIndex.has(id)))
      return (this.ownField ??= { election: own, variations: new Variations(own) });
    const known = this.widerField?.election ?? own;
    if (this.widerField && joining.every((id) => known.candidateIndex.has(id))) return this.widerField;
    const candidates = candidatesWith(snapshot, known.candidateIds, joining);
    const election = indexElection({ seats: own.seats, candidates, voters: own.voters });
    return (this.widerField = { election, variations: new Variations(election) });
  }
}

/** In order of election, with no weights worked out where the algorithm needs none. */
export const winnerIds = ({ election, method }: PreparedElection): AccountId[] =>
  electWinners(election, method.recipe).map((winner) => election.candidateIds[winner]);
