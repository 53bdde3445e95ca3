// The part of the library that parses and runs expressions.

export { parseExpression } from './expression/parse';
export { checkSyntax } from './expression/syntax';
export { Walker } from './expression/walk';
