// The first step of `npm run build`. Its output is committed, so that the source runs with no build.
import { writeFileSync } from 'node:fs';
import { KERNEL_MODULE, kernelModuleText } from './support/kernel.js';

writeFileSync(KERNEL_MODULE, kernelModuleText());
