import { sum } from '../../election/numeric/amounts.js';
import { compareScores } from '../../election/score.js';
import type { Score } from '../../election/types.js';
import type { Exposure, Snapshot } from '../../model/snapshot.js';
import type { Findings } from '../feasibility/findings.js';

/** The checks that need no input: the outcome against itself, and against the scores on chain. */
export function checkConsistency(
  snapshot: Snapshot,
  exposures: readonly Exposure[],
  score: Score,
  findings: Findings,
): void {
  for (const exposure of exposures) checkExposure(exposure, snapshot.limits.maxBackers, findings);

  const inFigures = ({ minimalStake, sumStake, sumStakeSquared }: Score): string =>
    `(${minimalStake}, ${sumStake}, ${sumStakeSquared})`;
  const queued = snapshot.outcome?.queuedScore;
  if (queued && compareScores(score, queued) !== 0) {
    findings.broken(
      'score-mismatch',
      `The exposures score ${inFigures(score)}, but the chain accepted a solution that scored ${inFigures(queued)}.`,
    );
  }
  const floor = snapshot.minimumScore;
  if (floor && compareScores(score, floor) <= 0) {
    findings.broken(
      'below-minimum-score',
      `The score ${inFigures(score)} does not beat the chain's MinimumScore ${inFigures(floor)}.`,
    );
  }
}

function checkExposure(
  { id, total, own, nominatorCount, pageCount, pages }: Exposure,
  maxBackers: number | null,
  findings: Findings,
): void {
  const name = findings.spell(id);
  const backers = pages.flatMap((page) => page.backers);
  const parts = own + sum(backers.map(({ stake }) => stake));
  if (parts !== total) {
    findings.broken(
      'total-mismatch',
      `${name} has a total of ${findings.amount(total)}, but its own stake and backers add up to ${findings.amount(parts)}.`,
      [id],
    );
  }
  pages.forEach((page, number) => {
    const onPage = sum(page.backers.map(({ stake }) => stake));
    if (onPage === page.total) return;
    findings.broken(
      'page-total-mismatch',
      `Page ${number} of ${name} claims ${findings.amount(page.total)}, but its backers add up to ${findings.amount(onPage)}.`,
      [id],
    );
  });
  if (nominatorCount !== null && nominatorCount !== backers.length) {
    findings.broken(
      'nominator-count-mismatch',
      `${name} claims ${nominatorCount} nominators, but its pages hold ${backers.length}.`,
      [id],
    );
  }
  if (pageCount !== null && pageCount !== pages.length) {
    findings.broken('page-count-mismatch', `${name} claims ${pageCount} pages, but has ${pages.length}.`, [
      id,
    ]);
  }
  if (new Set([id, ...backers.map((backer) => backer.id)]).size <= backers.length) {
    findings.broken('repeated-backer', `${name} lists a backer twice, or itself among its nominators.`, [id]);
  }
  if (maxBackers !== null && backers.length + Number(own > 0n) > maxBackers) {
    findings.broken(
      'too-many-backers',
      `${name} has more than the ${maxBackers} backers that the chain allows.`,
      [id],
    );
  }
}
