const FLAG = /(?:^|[ (])--[a-z]/;

/** A page's reader has no command line, so a bracket, clause or sentence that names a flag is left out. */
export function withoutFlags(text: string): string {
  if (!FLAG.test(text)) return text;
  return text
    .replace(/ \([^()]*\)/g, (bracket) => (FLAG.test(bracket) ? '' : bracket))
    .split(/(?<=\.) /)
    .flatMap((sentence) => {
      const clauses = sentence.split(/(?=[;:] )/);
      const first = clauses.findIndex((clause) => FLAG.test(clause));
      return first < 0 ? sentence : first === 0 ? [] : `${clauses.slice(0, first).join('')}.`;
    })
    .join(' ');
}
