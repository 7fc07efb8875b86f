/** What each folder of src/ may import besides itself. docs/architecture.md gives the reasons. */
const solver = ['geometry', 'linear', 'rbf', 'cloud', 'structure', 'flow', 'heat'];
const before = (layer) => solver.slice(0, solver.indexOf(layer));
/** Types, errors and the packing of typed arrays, which every layer that speaks to a user shares. */
const contracts = ['case/(errors|results|schema|wording)\\.ts', 'library/pack\\.ts'];
const layers = {
  geometry: [],
  linear: [],
  rbf: before('rbf'),
  cloud: before('cloud'),
  structure: before('structure'),
  flow: before('flow'),
  heat: before('heat'),
  case: solver,
  analysis: ['linear', 'rbf'],
  formats: ['geometry', 'case', 'structure'],
  deform: ['geometry', 'linear', 'rbf', 'formats'],
  library: ['case'],
  runs: [...solver, 'case', 'analysis', 'formats', 'library'],
  studies: ['case', 'analysis', 'library', 'runs'],
  validation: ['case', 'analysis', 'library', 'runs', 'studies'],
  commands: [
    'geometry',
    'linear/addon\\.ts',
    'rbf/(radial|stages)\\.ts',
    'case',
    'analysis',
    'formats',
    'deform',
    'library',
    'runs',
    'studies',
    'validation',
  ],
  web: ['commands'],
  cli: ['commands', 'web'],
};

const forbid = (name, comment, from, to) => ({ name, comment, severity: 'error', from, to });
const within = (names) => `^src/(${[...names, ...contracts].join('|')})(/|$)`;

module.exports = {
  forbidden: [
    ...Object.entries(layers).map(([layer, allowed]) =>
      forbid(
        `layer-${layer}`,
        `src/${layer} may import only: ${allowed.join(', ') || 'itself'}. Pass the rest in, or move it down a layer.`,
        { path: `^src/${layer}/` },
        { path: '^src/', pathNot: within([layer, ...allowed]) },
      ),
    ),
    forbid(
      'every-folder-has-a-layer',
      'Add the new folder to the layers in .dependency-cruiser.cjs.',
      { path: '^src/[^/]+/', pathNot: `^src/(${Object.keys(layers).join('|')})/` },
      {},
    ),
    forbid(
      'desktop-host-is-thin',
      'Put the behaviour in src/commands.',
      { path: '^electron/' },
      { path: '^(src|renderer)/', pathNot: within(['commands']) },
    ),
    forbid(
      'core-knows-no-host',
      'Pass the service in as an argument.',
      { path: '^src/' },
      { path: '^(electron|renderer|test|bin|build)/|node_modules/(electron|vue|vuetify|@babylonjs)/' },
    ),
    forbid(
      'renderer-stays-in-the-page',
      'The page cannot use Node. Send a request through the bridge instead.',
      { path: '^renderer/', pathNot: 'vite\\.config\\.ts$' },
      {
        path: '^(node:)?(fs|path|os|module|child_process|zlib|crypto|http)(/|$)|^electron/|node_modules/(electron|better-sqlite3)/',
        reachable: true,
      },
    ),
    forbid(
      'no-cycles',
      'Move the shared part down a layer.',
      {},
      { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } },
    ),
    forbid('resolvable', 'Correct the path, or install the package.', {}, { couldNotResolve: true }),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['import', 'require', 'node', 'default', 'types'],
    },
  },
};
