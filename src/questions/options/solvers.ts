import { InputError } from '../../messages/errors.js';
import { inGroup, type Kind } from './option.js';
import { decimal, toggle } from './plain-kinds.js';

export const DEFAULT_SECONDS = 60;

/** A request holds up all that are behind it. */
const inRequest = decimal(0, 120);

const seconds: Kind<number> = {
  schema: inRequest.schema,
  read: (given, from) => (from === 'http' ? inRequest : decimal(0, 86_400)).read(given, from),
};

export const TIME_OPTIONS = {
  time: { ...seconds, help: `Seconds for the optimiser (default ${DEFAULT_SECONDS})` },
};

export const CONTEST_OPTIONS = inGroup('Solvers', {
  contested: {
    ...toggle,
    help: 'Also run PhragMMS and the optimiser, and say which seats depend on the solver',
  },
  ...TIME_OPTIONS,
});

export function checkTime({ time }: { time?: number }, isUsed: boolean | undefined, flag: string): void {
  if (time !== undefined && !isUsed) throw new InputError(`--time goes with ${flag}.`);
}
