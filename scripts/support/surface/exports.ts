import { join } from 'node:path';
import ts from 'typescript';

/** Each export, and each field of an exported type. */
export function exportsOf(root: string): string[] {
  const entries = ['index', 'election/index'];
  const fileOf = (entry: string): string => join(root, `dist/${entry}.d.ts`);
  const program = ts.createProgram(entries.map(fileOf), {
    module: ts.ModuleKind.NodeNext,
    strict: true,
    types: [],
  });
  const checker = program.getTypeChecker();
  return entries.flatMap((entry) => {
    const file = program.getSourceFile(fileOf(entry));
    const module = file && checker.getSymbolAtLocation(file);
    if (!module) throw new Error(`${fileOf(entry)} is missing. Build the package first.`);
    return checker.getExportsOfModule(module).flatMap((symbol) => {
      const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
      if (target.flags & ts.SymbolFlags.Value) return `export ${entry}: ${symbol.name}`;
      const type = checker.getDeclaredTypeOfSymbol(target);
      const fields = (type.isUnion() ? type.types : [type])
        .filter(({ flags }) => flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))
        .flatMap((each) => each.getProperties().map(({ name }) => `.${name}`));
      return ['', ...fields].map((field) => `type ${entry}: ${symbol.name}${field}`);
    });
  });
}
