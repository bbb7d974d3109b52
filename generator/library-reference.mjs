// Makes the reference of the handwritten exports from their doc comments.
import { format } from 'prettier';
import { Node, Project, ScriptTarget, SyntaxKind } from 'ts-morph';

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

The declarations above are written with these, and a program has no need to import them. \`Services\`, \`Service\`, \`ServiceTable\`, \`Operation\` and \`ExceptionDefinition\` stand for the tables that are generated from the XML. Import \`Services\` from \`/testing\` to write \`FakeServer<Services>\`.`;
const ONLY_A_TYPE = 'Only the package makes these, so it exports the type and not the class.';
/** The tables that the generated code fills in. They say nothing to a reader of this page. */
const PLUMBING = ['Operation', 'Service', 'ServiceTable', 'ExceptionDefinition'];

/** The package as its users' editors see it, with no bodies and nothing internal. */
function declarationsOf(files) {
  const compilerOptions = {
    strict: true,
    declaration: true,
    stripInternal: true,
    noCheck: true,
    target: ScriptTarget.ES2022,
  };
  const sources = new Project({ compilerOptions, useInMemoryFileSystem: true });
  for (const { path, content } of files) {
    if (path.endsWith('.ts')) sources.createSourceFile(path.replace(/^src/, ''), content);
  }
  const declarations = new Project({ useInMemoryFileSystem: true });
  for (const { filePath, text } of sources.emitToMemory({ emitOnlyDtsFiles: true }).getFiles()) {
    declarations.createSourceFile(filePath, text);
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
function viewOf(name, node, { exported, values }) {
  const withoutKeywords = (text) => text.replace(/^(export )?(declare )?/, '');
  if (!Node.isClassDeclaration(node))
    return { code: withoutKeywords(statementOf(node).getText()), shown: [node] };
  const base = node.getBaseClass();
  const isBaseHidden = base && isHandwritten(base) && !exported.has(base);
  const members = [
    ...publicMembersOf(node, { withConstructor: values.has(node.getName()) }),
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

function entryOf(name, nodes, context) {
  const descriptions = nodes.map((node) =>
    statementOf(node).getJsDocs().at(-1)?.getDescription().trim(),
  );
  const views = nodes.map((node) => viewOf(name, node, context));
  const code = views.map((view) => view.code).join('\n');
  const isOnlyType = Node.isClassDeclaration(nodes[0]) && !context.values.has(name);
  return {
    blocks: [
      `### ${name}`,
      descriptions.find(Boolean) ?? '',
      isOnlyType ? ONLY_A_TYPE : '',
      `\`\`\`ts\n${code}\n\`\`\``,
    ],
    used: views.flatMap(({ shown }) => shown.flatMap(typesUsedBy)),
  };
}

function sentenceOf(opening, exports) {
  return exports.length > 0
    ? `${opening}: ${exports.map(([name]) => `\`${name}\``).join(', ')}.`
    : '';
}

/** The names that a module has when it runs, which leaves out a class that it exports as a type. */
function valuesOf(file) {
  const members = file.getSymbolOrThrow().getTypeAtLocation(file).getProperties();
  return members.map((member) => member.getName());
}

/** The page for a package with these files. */
export function libraryReference(packageFiles) {
  const project = declarationsOf(packageFiles);
  const files = ENTRY_POINTS.map(([, path]) => project.getSourceFileOrThrow(`/${path}.d.ts`));
  const sections = ENTRY_POINTS.map(([title], index) => ({
    title,
    exports: [...files[index].getExportedDeclarations()]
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

  const context = { exported, values: new Set(files.flatMap(valuesOf)) };

  const listed = new Set();
  const helpers = new Set();
  const addHelpersOf = ({ used }) => {
    for (const node of used)
      if (!exported.has(node) && !PLUMBING.includes(node.getName())) helpers.add(node);
  };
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
      const entry = entryOf(name, nodes, context);
      listed.add(nodes[0]);
      blocks.push(...entry.blocks);
      addHelpersOf(entry);
    }
  }
  for (const node of helpers) addHelpersOf(entryOf(node.getName(), [node], context));
  const sorted = [...helpers].sort((left, right) =>
    left.getName().localeCompare(right.getName(), 'en'),
  );
  blocks.push(
    HELPERS,
    ...sorted.flatMap((node) => entryOf(node.getName(), [node], context).blocks),
  );
  return format(blocks.join('\n\n'), { parser: 'markdown', printWidth: 100, singleQuote: true });
}
