import type { Alert } from '../../analysis/watch/alert.js';
import type { WatchEvent } from '../../analysis/watch/event.js';
import { grouped } from '../../messages/words.js';
import { howItWasMade, withOrigin } from '../parts/made-by.js';
import { amountsIn, movementInWords } from '../parts/phrases.js';
import { alertInWords } from './alert.js';

/** One line, which starts with the era and what happened. */
export function eventInWords(event: WatchEvent | Alert): string {
  const start = `Era ${event.era} ${event.event}`;
  switch (event.event) {
    case 'saved':
      return `${start}: the frozen input, at block ${grouped(event.block.number)}, is in ${event.file}`;
    case 'predicted': {
      const rejection = event.rejection ? `${event.rejection.message} ` : '';
      const least = amountsIn(event)(event.score.minimalStake * event.voteFactor);
      const movement =
        event.previousEra === null ? '' : `, and ${movementInWords(event.entered, event.left)}`;
      return `${start}: ${rejection}The least support is ${least}${movement}.`;
    }
    case 'stalled':
      if (event.isStuck)
        return `${start}: the chain is stuck at block ${grouped(event.block.number)}. No election is running, and governance must act.`;
      return `${start}: no solution was accepted in time. At block ${grouped(event.block.number)} the phase is ${event.phase}.`;
    case 'audited': {
      const detail =
        howItWasMade(event) ??
        (event.isBetterThanOurs
          ? 'a better solution than our own'
          : event.onlyOurs.length > 0
            ? `shut out: ${event.onlyOurs.join(', ')}`
            : `see ${event.report}`);
      return `${start}: ${event.verdict} (${withOrigin(event, detail)}).`;
    }
    case 'alert':
      return `${start}: ${alertInWords(event)}`;
    case 'missed':
      return `${start}: ${event.message}`;
  }
}
