// Compiles sources against the packed package's declarations.

import { join, relative } from 'node:path';
import ts from 'typescript';

const OPTIONS = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  noErrorTruncation: true,
  module: ts.ModuleKind.NodeNext,
  target: ts.ScriptTarget.ES2022,
  lib: ['lib.es2023.d.ts'],
  types: ['node', 'mocha'],
};

export function compile(folder, names) {
  const program = ts.createProgram(
    names.map((name) => join(folder, name)),
    OPTIONS,
  );
  const sourceOf = (name) => program.getSourceFile(join(folder, name));
  return {
    errorsIn: (name) =>
      ts.getPreEmitDiagnostics(program, sourceOf(name)).map(({ file, start, messageText }) => {
        const place =
          file &&
          `${relative(folder, file.fileName)}:${file.getLineAndCharacterOfPosition(start).line + 1}`;
        return `${place}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
      }),

    /** What a hover shows for the first parameter of each arrow function. */
    hoversIn(name) {
      const checker = program.getTypeChecker();
      const hovers = [];
      const visit = (node) => {
        if (!ts.isArrowFunction(node)) return void ts.forEachChild(node, visit);
        const type = checker.getTypeAtLocation(node.parameters[0]);
        hovers.push(checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation));
      };
      visit(sourceOf(name));
      return hovers;
    },
  };
}
