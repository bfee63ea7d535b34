/** The text of one of the page's blocks of data. */
export const blockText = (id: string): string => document.getElementById(id)?.textContent ?? '';

export function pageRoot(): HTMLElement {
  const root = document.getElementById('page');
  if (!root) throw new Error('The page has lost its root.');
  return root;
}
