// Writes the reference of the handwritten exports from their doc comments. With --check it only compares.
import { readFileSync, writeFileSync } from 'node:fs';
import process from 'node:process';
import { format } from 'prettier';
import { Node, Project, SyntaxKind } from 'ts-morph';

const PAGE = 'templates/guides/library.md';
const ENTRY_POINTS = [
  ['The root', 'index'],
  ['/market', 'market'],
  ['/stream', 'stream/index'],
  ['/testing', 'testing'],
  ['/backtest', 'backtest'],
];
const INTRODUCTION = `# Library reference

This page lists the handwritten exports of each entry point, such as the client's options, the stream and the simulator. It is made from their doc comments. Operations and their types are on the other pages of this folder.

If the package was generated without a feature, it lacks that feature's exports.`;
const HELPERS = `## Helper types

The declarations above are written with these. A program never has to name them, so they cannot be imported.`;
/** Only the package makes these. */
const MADE_BY_PACKAGE = ['FakeServer', 'SimulatedMarket', 'BaseClient'];
/** The tables that the generated code fills in. They say nothing to a reader of this page. */
const PLUMBING = ['Operation', 'ServiceTable', 'ExceptionDefinition'];

/** The package as its users' editors see it, with no bodies and nothing internal. */
function declarationsOfPackage() {
  const sources = new Project({
    tsConfigFilePath: 'generated/tsconfig.json',
    compilerOptions: { stripInternal: true },
  });
  const declarations = new Project({ useInMemoryFileSystem: true });
  for (const { filePath, text } of sources.emitToMemory({ emitOnlyDtsFiles: true }).getFiles()) {
    declarations.createSourceFile(filePath.replace(/^.*\/generated\/dist/, ''), text);
  }
  return declarations;
}

const isHandwritten = (node) =>
  /^\/(runtime\/|features\/|testing\.)/.test(node.getSourceFile().getFilePath());
const statementOf = (node) =>
  Node.isVariableDeclaration(node) ? node.getVariableStatement() : node;
const isDeprecated = (node) =>
  statementOf(node)
    .getJsDocs()
    .some((doc) => doc.getText().includes('@deprecated'));

function publicMembersOf(node, { withConstructor }) {
  return node
    .getMembers()
    .filter((member) => !/^(#private|private |protected )/.test(member.getText()))
    .filter((member) => withConstructor || !Node.isConstructorDeclaration(member));
}

/** A declaration's code, and the nodes that it shows. A class shows the members of a base that cannot be imported. */
function viewOf(name, node, exported) {
  const withoutKeywords = (text) => text.replace(/^(export )?(declare )?/, '');
  if (!Node.isClassDeclaration(node))
    return { code: withoutKeywords(statementOf(node).getText()), shown: [node] };
  const base = node.getBaseClass();
  const isBaseHidden = base && isHandwritten(base) && !exported.has(base);
  const members = [
    ...publicMembersOf(node, { withConstructor: !MADE_BY_PACKAGE.includes(node.getName()) }),
    ...(isBaseHidden ? publicMembersOf(base, { withConstructor: false }) : []),
  ];
  const heritage =
    isBaseHidden || node.getExtends()?.getText().startsWith('ClosedOn')
      ? []
      : node.getHeritageClauses();
  const parameters = name === node.getName() ? node.getTypeParameters() : [];
  const head = [
    `${node.isAbstract() ? 'abstract ' : ''}class ${name}`,
    parameters.length > 0 ? `<${parameters.map((one) => one.getText())}>` : '',
    ...heritage.map((clause) => ` ${clause.getText()}`),
  ];
  return {
    code: `${head.join('')} {${members.map((member) => member.getFullText()).join('')}\n}`,
    shown: [...heritage, ...members],
  };
}

/** The handwritten types that a node names. */
function typesUsedBy(node) {
  return [SyntaxKind.TypeReference, SyntaxKind.ExpressionWithTypeArguments]
    .flatMap((kind) => node.getDescendantsOfKind(kind))
    .map((reference) => reference.getFirstChild().getSymbol())
    .flatMap((symbol) => (symbol?.getAliasedSymbol() ?? symbol)?.getDeclarations() ?? [])
    .filter((found) => isHandwritten(found) && Node.isStatement(found));
}

function entryOf(name, nodes, exported) {
  const descriptions = nodes.map((node) =>
    statementOf(node).getJsDocs().at(-1)?.getDescription().trim(),
  );
  const views = nodes.map((node) => viewOf(name, node, exported));
  const code = views.map((view) => view.code).join('\n');
  return {
    blocks: [`### ${name}`, descriptions.find(Boolean) ?? '', `\`\`\`ts\n${code}\n\`\`\``],
    used: views.flatMap(({ shown }) => shown.flatMap(typesUsedBy)),
  };
}

function sentenceOf(opening, exports) {
  return exports.length > 0
    ? `${opening}: ${exports.map(([name]) => `\`${name}\``).join(', ')}.`
    : '';
}

function pageOf(project) {
  const sections = ENTRY_POINTS.map(([title, path]) => ({
    title,
    exports: [...project.getSourceFileOrThrow(`/${path}.d.ts`).getExportedDeclarations()]
      .filter(([, [node]]) => isHandwritten(node))
      .sort(([left], [right]) => left.localeCompare(right, 'en')),
  }));
  // The generated client gets its own methods from this class.
  const baseClient = project
    .getSourceFileOrThrow('/runtime/client/base-client.d.ts')
    .getClassOrThrow('BaseClient');
  sections[0].exports.unshift(['BetfairClient', [baseClient]]);
  const exported = new Set(
    sections.flatMap(({ exports }) => exports.flatMap(([, nodes]) => nodes)),
  );

  const listed = new Set();
  const helpers = new Set();
  const blocks = [INTRODUCTION];
  for (const { title, exports } of sections) {
    const deprecated = exports.filter(([, [node]]) => isDeprecated(node));
    const repeated = exports.filter(([, [node]]) => listed.has(node));
    blocks.push(
      `## ${title}`,
      sentenceOf('It also exports these, which are described above', repeated),
      sentenceOf('These still work, but are deprecated', deprecated),
    );
    for (const [name, nodes] of exports.filter(
      (one) => !deprecated.includes(one) && !repeated.includes(one),
    )) {
      const entry = entryOf(name, nodes, exported);
      listed.add(nodes[0]);
      blocks.push(...entry.blocks);
      // One step is enough. Beyond it lie the package's own workings.
      for (const used of entry.used)
        if (!exported.has(used) && !PLUMBING.includes(used.getName())) helpers.add(used);
    }
  }
  const sorted = [...helpers].sort((left, right) =>
    left.getName().localeCompare(right.getName(), 'en'),
  );
  blocks.push(
    HELPERS,
    ...sorted.flatMap((node) => entryOf(node.getName(), [node], exported).blocks),
  );
  return format(blocks.join('\n\n'), { parser: 'markdown', printWidth: 100, singleQuote: true });
}

const page = await pageOf(declarationsOfPackage());
if (!process.argv.includes('--check')) writeFileSync(PAGE, page);
else if (readFileSync(PAGE, 'utf8') !== page) {
  process.stderr.write(`${PAGE} is out of date. To mend it, run: npm run reference\n`);
  process.exitCode = 1;
}
