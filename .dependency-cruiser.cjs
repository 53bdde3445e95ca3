/** The folders of src/, from the top down. Each may import only from those after it. */
const LAYERS = [
  'tools',
  'api',
  'in-test',
  'runners',
  'cases',
  'files',
  'source',
  'typing',
  'table',
  'base',
];

const below = (at) => `^src/(${LAYERS.slice(at).join('|')})/`;

module.exports = {
  forbidden: [
    { name: 'no-cycle', from: {}, to: { circular: true } },
    ...LAYERS.map((layer, at) => ({
      name: `${layer}-imports-only-from-below`,
      from: { path: `^src/${layer}/` },
      to: { path: '^src/', pathNot: below(at) },
    })),
    {
      name: 'only-runners-and-entries-know-a-runner',
      from: { path: '^src/.*/', pathNot: '^src/(runners|tools/reporter)/' },
      to: {
        path: 'node_modules/(mocha|vitest|jest|@jest|@playwright)/|^(node:|bun:)?test$|^src/runners/',
        pathNot: '^src/runners/((detect|list|runner|selection|command-run)\\.ts|report/)',
      },
    },
  ].map((rule) => ({ ...rule, severity: 'error' })),
  // With tsPreCompilationDeps, imports of types count too.
  options: { tsPreCompilationDeps: true, doNotFollow: { path: 'node_modules' } },
};
