// The first step of `npm run build`. Its output is committed, so that the source runs with no build.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { KERNEL_MODULE, kernelModuleText } from './support/kernel.js';

const text = kernelModuleText();
// Left alone if it is current, as a linter or an editor may be reading it.
if (!existsSync(KERNEL_MODULE) || readFileSync(KERNEL_MODULE, 'utf8') !== text)
  writeFileSync(KERNEL_MODULE, text);
