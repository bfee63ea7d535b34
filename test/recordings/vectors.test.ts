import { readdirSync } from 'node:fs';
import { describe } from 'vitest';
import { shared } from '../support/files.js';
import { testVectors } from '../support/vectors.js';

const files = readdirSync(shared('vectors')).filter((name) => name.includes('.json'));

describe.for(files)('%s', (name) => testVectors(shared(`vectors/${name}`)));
