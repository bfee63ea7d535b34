// Names from the People chain. Anyone can write one, so they label accounts and never select them.
import { folded } from './names.js';
import type { AccountId, Identity, Snapshot } from './snapshot.js';

/** Controls, the marks that reorder text, all that has no width, and what stands for bytes that were not UTF-8. */
const UNSEEN = /[\p{Cc}\p{Cf}\p{Cs}\p{Default_Ignorable_Code_Point}\ufffd]/gu;

/** Whatever could pass for the mark of a verified name. */
const TICKS = /[✓✔✅☑√⍻🗸🗹🮱]/gu;

export const VERIFIED = '✓';
export const UNVERIFIED = '?';

/** What can be seen of the text, on one line, or `null` if that is nothing. */
export function cleanName(text: string): string | null {
  const seen = text.replace(UNSEEN, '').replace(/[\s\u2800]+/g, ' ');
  return seen.trim() || null;
}

/** Every name gets a mark before it, and loses its own ticks, so none can supply the mark itself. */
export function markedName({ name, verified }: Pick<Identity, 'name' | 'verified'>): string | undefined {
  const text = name && cleanName(name.replace(TICKS, ''));
  return text ? `${verified ? VERIFIED : UNVERIFIED} ${text}` : undefined;
}

/** Those whose names a snapshot keeps: the candidates, then and now, and the past winners that it knows. */
export function validatorsOf(snapshot: Snapshot): AccountId[] {
  const { input, validators, sinceFreeze, previous, active, outcome, record } = snapshot;
  const others = [
    validators,
    sinceFreeze?.validators,
    previous?.winners,
    active?.winners,
    outcome?.exposures,
    record?.eras.flatMap(({ winners }) => winners),
  ];
  return [
    ...new Set([...(input?.candidates ?? []), ...others.flatMap((some = []) => some.map(({ id }) => id))]),
  ];
}

/** `whole` takes the name, or the part before a sub's. `part` takes any piece of it. Verified names come first. */
export function identitiesNamed(
  typed: string,
  identities: readonly Identity[],
  match: 'whole' | 'part',
): Identity[] {
  const wanted = folded(typed.replace(/^[✓?] /, ''));
  const fits = (name: string): boolean =>
    match === 'part' ? name.includes(wanted) : name === wanted || name.startsWith(`${wanted}/`);
  return identities
    .filter(({ name }) => name !== null && fits(folded(name)))
    .sort(
      (a, b) =>
        Number(b.verified) - Number(a.verified) ||
        `${a.name}`.localeCompare(`${b.name}`, 'en', { numeric: true }),
    );
}
