import { toJson } from '../snapshot/files/json.js';
import { printable } from './cells.js';
import type { Labels } from './labels.js';

/** Amounts become decimal strings. With names, each result gains `names`, from account to name. */
export function renderJson(result: object, labels: Labels, indent?: number): string {
  const named = (each: object): object => (labels.isEmpty ? each : { ...each, names: labels.foundIn(each) });
  const json = toJson(Array.isArray(result) ? result.map(named) : named(result), indent);
  // JSON lets some control characters stand bare in a string, and a terminal would act on them.
  return `${json.replace(/[^\n -~]+/g, printable)}\n`;
}
