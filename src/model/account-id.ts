/** An account as lower-case hex. In a plain election it may be a name instead. */
export type AccountId = string;
