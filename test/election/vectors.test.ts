import { describe } from 'vitest';
import { fixture } from '../support/files.js';
import { testVectors } from '../support/vectors.js';

describe.for(['edge-cases.json', 'random.json.gz'])('%s', (name) => testVectors(fixture(`vectors/${name}`)));
