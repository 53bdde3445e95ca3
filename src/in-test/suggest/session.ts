/** The key under which the global object has the inspector's session, once coverage has started. */
export const COVERAGE_SESSION = Symbol.for('specify-each.coverage');
