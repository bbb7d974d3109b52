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

A name marked "not exported" is the type of something that is. If the package was generated without a feature, it lacks that feature's exports.`;

/** The package as its users' editors see it, with no bodies and nothing internal. */
function declarationsOfPackage() {
  const sources = new Project({ tsConfigFilePath: 'generated/tsconfig.json' });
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

/** The members of a class that only the package itself can use. */
function hiddenMembersOf(node, isExported) {
  if (!Node.isClassDeclaration(node)) return [];
  return node
    .getMembers()
    .filter(
      (member) =>
        /^(#private|private |protected )/.test(member.getText()) ||
        member.getFullText().includes('@internal') ||
        (Node.isConstructorDeclaration(member) &&
          (!isExported || node.getName() === 'SimulatedMarket')),
    );
}

/** The handwritten types that a declaration names. */
function typesUsedBy(node, hidden) {
  const references = [SyntaxKind.TypeReference, SyntaxKind.ExpressionWithTypeArguments].flatMap(
    (kind) => node.getDescendantsOfKind(kind),
  );
  return references
    .filter(
      (reference) =>
        !hidden.some((member) => member.containsRange(reference.getPos(), reference.getEnd())),
    )
    .map((reference) => reference.getFirstChild().getSymbol())
    .flatMap((symbol) => (symbol?.getAliasedSymbol() ?? symbol)?.getDeclarations() ?? [])
    .filter((found) => isHandwritten(found) && Node.isStatement(found));
}

function entryOf(name, nodes, isExported) {
  const description =
    nodes
      .map((node) => statementOf(node).getJsDocs().at(-1)?.getDescription().trim())
      .find(Boolean) ?? '';
  const code = nodes.map((node) =>
    hiddenMembersOf(node, isExported)
      .reduce((text, member) => text.replace(member.getFullText(), ''), statementOf(node).getText())
      .replace(/^(export )?(declare )?/, ''),
  );
  return [
    `### ${name}${isExported ? '' : ' (not exported)'}`,
    description,
    `\`\`\`ts\n${code.join('\n')}\n\`\`\``,
  ];
}

function pageOf(project) {
  const sections = ENTRY_POINTS.map(([title, path]) => {
    const exported = [...project.getSourceFileOrThrow(`/${path}.d.ts`).getExportedDeclarations()];
    return {
      title,
      exported: exported
        .filter(([, [node]]) => isHandwritten(node))
        .sort(([left], [right]) => left.localeCompare(right, 'en')),
    };
  });
  const described = new Set(
    sections.flatMap(({ exported }) => exported.flatMap(([, nodes]) => nodes)),
  );
  const listed = new Set();
  const blocks = [INTRODUCTION];
  for (const { title, exported } of sections) {
    const entries = exported
      .filter(([, [node]]) => !listed.has(node))
      .map(([name, nodes]) => [name, nodes, true]);
    const repeated = exported
      .filter(([, [node]]) => listed.has(node))
      .map(([name]) => `\`${name}\``);
    blocks.push(
      `## ${title}`,
      repeated.length > 0
        ? `It also exports these, which are described above: ${repeated.join(', ')}.`
        : '',
    );
    // The client's own methods come from a class that nothing handwritten names.
    if (title === 'The root')
      entries.unshift([
        'BaseClient',
        [
          project
            .getSourceFileOrThrow('/runtime/client/base-client.d.ts')
            .getClassOrThrow('BaseClient'),
        ],
        false,
      ]);
    for (const [name, nodes, isExported] of entries) {
      listed.add(nodes[0]);
      blocks.push(...entryOf(name, nodes, isExported));
      for (const used of nodes.flatMap((node) =>
        typesUsedBy(node, hiddenMembersOf(node, isExported)),
      )) {
        // One step is enough. Beyond it lie the package's own workings.
        if (described.has(used) || !isExported) continue;
        entries.push([used.getName(), [used], false]);
        described.add(used);
      }
    }
  }
  return format(blocks.join('\n\n'), { parser: 'markdown', printWidth: 100, singleQuote: true });
}

const page = await pageOf(declarationsOfPackage());
if (!process.argv.includes('--check')) writeFileSync(PAGE, page);
else if (readFileSync(PAGE, 'utf8') !== page) {
  process.stderr.write(`${PAGE} is out of date. To mend it, run: npm run reference\n`);
  process.exitCode = 1;
}
