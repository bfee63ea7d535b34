// What an option is. The library's types, the flags, the routes and OpenAPI are all read off these.

export type FrontEnd = 'library' | 'cli' | 'http';

/** For `only`. A request may not name a path or a node, nor set how the server reads its own. */
export const LOCAL = ['library', 'cli'] as const;
export const CLI = ['cli'] as const;
export const LIBRARY = ['library'] as const;
export const PROGRAMS = ['library', 'http'] as const;

/** A kind of value. `Given` is what a program may pass for it, and `Value` what the question then gets. */
export interface Kind<Value, Given = Value> {
  /** Takes a program's value, a flag's or a query's text, or a body's JSON. Throws `Unfit`. */
  read(given: unknown, from: FrontEnd): Value;
  /** What a request may hold, in JSON Schema. */
  schema: object;
  /** Otherwise its flag takes one value. */
  flag?: 'switch' | 'repeatable';
  /** Its text is the path of a file to read, or of one to write. */
  file?: 'read' | 'written';
  /** Never set: it carries the type. */
  given?: Given;
}

export interface Option<Value = unknown, Given = unknown> extends Kind<Value, Given> {
  help: string;
  /** Its heading in `--help`. */
  group?: string;
  /** The front ends that take it. Default: all. */
  only?: readonly FrontEnd[];
  isRequired?: true | 'cli';
  /** The environment variable that stands in for its flag. */
  variable?: string;
  /** A one-letter flag. */
  alias?: string;
  /** The class of its errors, where that is not `InputError`. */
  error?: new (message: string) => Error;
}

/** By their names in camel case. A flag is the same name with hyphens. */
export type Options = Readonly<Record<string, Option>>;

/** The rest of a sentence that starts with the option's name, such as "needs a value". */
export class Unfit extends Error {}

type Flat<T> = { [Name in keyof T]: T[Name] } & {};
type RequiredIn<Of> = { [Name in keyof Of]: Of[Name] extends { isRequired: true } ? Name : never }[keyof Of];
type WithRequired<Of, Types> = Flat<
  Partial<Omit<Types, RequiredIn<Of>>> & Pick<Types, RequiredIn<Of> & keyof Types>
>;
type InLibrary<Name, Of> = Of extends { only: readonly (infer Where)[] }
  ? 'library' extends Where
    ? Name
    : never
  : Name;

/** The options as a question gets them, checked. */
export type Values<Of extends Options> = WithRequired<
  Of,
  { -readonly [Name in keyof Of]: ReturnType<Of[Name]['read']> }
>;

/** The options as a program gives them. */
export type LibraryOptions<Of extends Options> = WithRequired<
  Of,
  { -readonly [Name in keyof Of as InLibrary<Name, Of[Name]>]: NonNullable<Of[Name]['given']> }
>;

export const takenBy = (from: FrontEnd, options: Options): [string, Option][] =>
  Object.entries(options).filter(([, { only }]) => only?.includes(from) ?? true);

export const flagOf = (name: string): string =>
  name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);

/** An option's name as its user wrote it. */
export const spelt = (name: string, from: FrontEnd): string => (from === 'cli' ? `--${flagOf(name)}` : name);

export function inGroup<const Of extends Options>(group: string, options: Of): Of {
  return Object.fromEntries(
    Object.entries(options).map(([name, option]) => [name, { group, ...option }]),
  ) as Options as Of;
}
