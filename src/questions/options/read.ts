import { isRecord } from '../../files/schema.js';
import { InputError, quoted } from '../../messages/errors.js';
import type { Notice } from '../../messages/notice.js';
import { spelt, takenBy, Unfit, type FrontEnd, type Option, type Options, type Values } from './option.js';

/**
 * The one check of options, whichever front end they came through. A program's unknown option is only
 * remarked on, since programs share one object among several calls. A request's is refused.
 */
export function readOptions<Of extends Options>(
  options: Of,
  given: unknown,
  from: FrontEnd,
): { values: Values<Of>; remarks: Notice[] } {
  const fields = given ?? {};
  if (!isRecord(fields)) throw new InputError('The options must be an object.');
  const taken = takenBy(from, options);
  const known = taken.map(([name]) => name);
  const remarks = unknownOptions(fields, known);
  if (from === 'http' && remarks.length > 0) throw new InputError(remarks[0].message);

  const values: Record<string, unknown> = {};
  for (const [name, option] of taken) {
    const value = fields[name] ?? undefined;
    if (value !== undefined) values[name] = readOption(spelt(name, from), option, value, from);
    else if (option.isRequired === true || option.isRequired === from)
      throw new InputError(`${spelt(name, from)} is missing. ${option.help}.`);
  }
  return { values: values as Values<Of>, remarks };
}

export function readOption(name: string, option: Option, value: unknown, from: FrontEnd): unknown {
  try {
    if (from === 'cli' && Array.isArray(value) && option.flag !== 'repeatable')
      throw new Unfit('was given twice');
    if ([value].flat().some((each) => from === 'cli' && typeof each === 'string' && each.trim() === ''))
      throw new Unfit('needs a value');
    return option.read(value, from);
  } catch (error) {
    if (error instanceof Unfit) throw new (option.error ?? InputError)(`${name} ${error.message}.`);
    if (error instanceof InputError) throw new InputError(`${name}: ${error.message}`, { cause: error });
    throw error;
  }
}

export function unknownOptions(given: object, known: readonly string[]): Notice[] {
  return Object.entries(given).flatMap(([name, value]): Notice | [] => {
    if (value === undefined || known.includes(name)) return [];
    const meant = known.find((each) => stemOf(each) === stemOf(name));
    const hint = meant ? ` Did you mean ${meant}?` : '';
    return {
      code: 'unknown-option',
      message: `There is no option ${quoted(name)} here.${hint}`,
      level: 'remark',
    };
  });
}

/** The same for the usual slips: another letter case, hyphens, a missing plural. */
const stemOf = (name: string): string => name.toLowerCase().replace(/[-_]|s$/g, '');
