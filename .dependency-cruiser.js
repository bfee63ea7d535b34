// Which file may import which. docs/architecture.md has the reasons. Imports of types count too.

/** Each may import only from those before it. */
const LAYERS = [
  'election',
  'messages',
  'model',
  'files',
  'chain',
  'analysis',
  'report',
  'questions',
  'page',
  'host',
  'library',
  'watch',
  'server',
  'cli',
];

/** What the commands share, in the same order. Any other folder of analysis/ is one command's own. */
const SHARED_ANALYSIS = [
  'run',
  'state',
  'scenario',
  'backing',
  'record',
  'rerun',
  'plans',
  'seats',
  'feasibility',
  'solvers',
  'odds',
  'summary',
  'signing',
  'dispatch',
];

const SHARED_REPORT = ['parts', 'formats'];

const rule = (name, from, to) => ({ name, severity: 'error', from, to });

const inOrder = (root, folders) =>
  folders.map((folder, at) =>
    rule(
      `${root}${folder} imports only from earlier folders`,
      { path: `^${root}${folder}/` },
      { path: `^${root}[^/]+/`, pathNot: `^${root}(${folders.slice(0, at + 1).join('|')})/` },
    ),
  );

/** The watch is the exception, since it runs the others. */
const commandsApart = (root, shared) =>
  rule(
    `no command of ${root} imports another`,
    { path: `^${root}([^/]+)/`, pathNot: `^${root}watch/` },
    { path: `^${root}[^/]+/`, pathNot: `^${root}($1|${shared.join('|')})/` },
  );

export default {
  forbidden: [
    rule('no circles', {}, { circular: true }),
    ...inOrder('src/', LAYERS),
    ...inOrder('src/analysis/', SHARED_ANALYSIS),
    commandsApart('src/analysis/', SHARED_ANALYSIS),
    commandsApart('src/report/', SHARED_REPORT),
  ],
  options: { includeOnly: '^src/', tsPreCompilationDeps: true },
};
