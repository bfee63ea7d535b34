/** This module lies two folders down wherever it runs: in src/files, in dist/files and in the command's bundle. */
export const packageRoot = (): URL => new URL('../../', import.meta.url);
