// The first step of `npm run build`. Its output is committed, so that the source runs with no build.
import { fileURLToPath } from 'node:url';
import { writeIfChanged } from './support/built-files.js';
import { KERNEL_MODULE, kernelModuleText } from './support/kernel.js';

writeIfChanged(fileURLToPath(KERNEL_MODULE), kernelModuleText());
