/** This module lies two folders down wherever it runs: in src/files, in dist/files and in the command's bundle. */
export const PACKAGE_ROOT = new URL('../../', import.meta.url);
