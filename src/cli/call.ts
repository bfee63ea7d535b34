/** A command line, split into its parts. */
export interface Call {
  source: string | undefined;
  /** By name, as they were typed: the definition's options, and those that shape the output. */
  given: Record<string, unknown>;
}
