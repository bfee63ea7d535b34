// Who made a decided era's result, and by what recipe.
import type { MinedRecipe } from '../../analysis/run/recipe-search.js';
import { counted } from '../../messages/words.js';
import type { Origin } from '../../model/snapshot.js';
import { recipeInWords } from './phrases.js';

export function howItWasMade({
  recipe,
  unsignedPages,
}: {
  recipe: MinedRecipe | null;
  unsignedPages?: number | null;
}): string | null {
  if (recipe?.miner === 'unsigned')
    return `the collators' unsigned solution${unsignedPages ? `, over ${counted(unsignedPages, 'page')}` : ''}`;
  if (recipe?.miner === 'classic' && recipe.iterations === 0 && recipe.reduce)
    return "the classic pallet's own miner";
  return recipe && recipeInWords(recipe);
}

const ORIGINS: Record<Origin, string | null> = {
  miner: null,
  runtime: null,
  governance: 'set by governance',
  fallback: 'by an on-chain fallback',
  relay: 'copied from the relay chain',
  genesis: 'from genesis',
};

/** A remark on an era, led by who made its result where that is out of the ordinary. */
export function withOrigin({ origin }: { origin: Origin | null }, remark: string): string {
  const who = origin && ORIGINS[origin];
  return who ? `${who}; ${remark}` : remark;
}
