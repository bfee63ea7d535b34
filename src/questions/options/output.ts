import { CLI, inGroup } from './option.js';
import { document, pathToWrite } from './staking-kinds.js';

export const NAME_OPTIONS = inGroup('Output', {
  names: {
    ...document<Readonly<Record<string, string>>>(),
    help: 'Your names for accounts, as CSV or JSON. They label the answer, and can be typed for addresses',
  },
});

export const SAVE_OPTIONS = inGroup('Output', {
  save: { ...pathToWrite, help: 'Also save it as a scenario, for --scenario', only: CLI },
});
