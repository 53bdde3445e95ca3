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
      from: { path: '^src/.*/', pathNot: '^src/(runners|tools/reporter|in-test/(audit|suggest))/' },
      to: {
        path: 'node_modules/(mocha|vitest|jest|@jest|@playwright)/|^(node:|bun:)?test$|^src/runners/',
        pathNot: '^src/runners/((detect|list|runner|selection)\\.ts|report/)',
      },
    },
    {
      name: 'api-reaches-the-commands-by-one-call',
      from: { path: '^src/api/' },
      to: {
        path: '^src/in-test/',
        pathNot: '^src/in-test/(start|protocol/(variables|declare))\\.ts',
      },
    },
    {
      name: 'a-command-loads-no-other',
      from: { path: '^src/(?:in-test|tools)/(audit|suggest|update)/' },
      to: {
        path: '^src/(in-test/(audit|suggest|update)|tools/(audit|suggest))/',
        pathNot: '^src/[^/]+/$1/',
      },
    },
    {
      name: 'shared-folders-know-no-command',
      from: { path: '^src/in-test/(protocol|fence|cells)/' },
      to: { path: '^src/in-test/(audit|suggest|update)/' },
    },
    {
      name: 'the-fence-is-built-without-the-library',
      from: { path: '^src/start-fence\\.ts' },
      to: { path: '^src/', pathNot: '^src/in-test/fence/', reachable: true },
    },
  ].map((rule) => ({ ...rule, severity: 'error' })),
  // With tsPreCompilationDeps, imports of types count too.
  options: { tsPreCompilationDeps: true, doNotFollow: { path: 'node_modules' } },
};
