import { itemsIn, type Token } from './tokens';

export interface Import {
  readonly module: string;
  /** Each local name, to the name that the module exports; `*` for the module itself. */
  readonly names: ReadonlyMap<string, string>;
}

/** The names that the tokens from `start` to `end` bind, as in `a, { b as c }` or `{ b: c }`. */
function readNames(tokens: readonly Token[], start: number, end: number): Map<string, string> {
  const names = new Map<string, string>();
  for (let at = start; at < end; at = tokens[at]!.last + 1) {
    const { kind, value } = tokens[at]!;
    if (kind === 'name' && value !== 'as' && value !== 'type') names.set(value, '*');
    if (value !== '{') continue;
    for (const item of itemsIn(tokens, at))
      names.set(tokens[item.at(-1)!]!.value, tokens[item[0]!]!.value);
  }
  return names;
}

/** Every `import … from`, `export … from`, `require(…)` and `import(…)` of a file. */
export function findImports(tokens: readonly Token[]): Import[] {
  const valueAt = (at: number): string => tokens[at]?.value ?? '';
  const imports: Import[] = [];
  let keyword = 0;
  tokens.forEach(({ kind, value }, at) => {
    if (/^(?:import|export|const|let|var)$/.test(value) && valueAt(at + 1) !== '(') keyword = at;
    if (kind !== 'string') return;
    const module = value.slice(1, -1);
    if (valueAt(at - 1) === 'from')
      imports.push({ module, names: readNames(tokens, keyword + 1, at - 1) });
    else if (valueAt(at - 1) === '(' && /^(?:require|import)$/.test(valueAt(at - 2))) {
      const equals = valueAt(at - 3) === 'await' ? at - 4 : at - 3;
      const target = valueAt(equals - 1) === '}' ? tokens[equals - 1]!.parent : equals - 1;
      const names = readNames(tokens, target, valueAt(equals) === '=' ? equals : target);
      // const each = require('specify-each').specifyEach
      if (valueAt(at + 2) === '.')
        for (const name of names.keys()) names.set(name, valueAt(at + 3));
      imports.push({ module, names });
    }
  });
  return imports;
}
