// Finds what would stop a program of one release from compiling against another.
//
// Each old declaration is renamed, and its name is given to the new one. So inside an old type, every
// other export means today's, as it does in a user's program, and a break is reported once, at its source.
import ts from 'typescript';
import { exportsIn, filesUnder, programOf } from './program.mjs';
import { READ, READ_AND_BUILT, TypeComparer } from './type-comparer.mjs';

const [OLD, NEW] = ['/old', '/new'];
const OLD_PREFIX = 'Released_';

/** Types that hold the old and the new side by side, for each way in which an export can be named. */
function pairsFor({ symbol, isValue, isType }, newName) {
  const oldName = OLD_PREFIX + symbol.name;
  const pairs = isValue
    ? [{ use: READ, parameters: '', types: `[typeof ${oldName}, typeof ${newName}]` }]
    : [];
  if (!isType) return pairs;
  const all = symbol.declarations.find((one) => one.typeParameters)?.typeParameters ?? [];
  const required = all.filter((one) => !one.default);
  for (const given of required.length < all.length ? [all, required] : [all]) {
    const listOf = (textOf) => (given.length > 0 ? `<${given.map(textOf)}>` : '');
    const names = listOf(({ name }) => name.text);
    const parameters = listOf(({ name, constraint }) =>
      constraint ? `${name.text} extends ${constraint.getText()}` : name.text,
    );
    pairs.push({
      use: READ_AND_BUILT,
      parameters,
      types: `[${oldName}${names}, ${newName}${names}]`,
    });
  }
  return pairs;
}

/** Rewrites the old files, and gives the checks that it has added to them. */
function addChecks(files, kept, entries) {
  const renames = new Map();
  const checks = [];
  for (const [index, exported] of kept.entries()) {
    const { from, name, symbol } = exported;
    const { fileName } = symbol.declarations[0].getSourceFile();
    const module = `${NEW}/${entries[from].replace(/\.d\.ts$/, '')}`;
    if (!renames.has(symbol)) {
      renames.set(
        symbol,
        symbol.declarations.map((one) => ({ fileName, at: one.name.getStart() })),
      );
      files[fileName] += `\nimport { ${name} as ${symbol.name} } from '${module}';`;
      const isExportedInPlace =
        ts.getCombinedModifierFlags(symbol.declarations[0]) & ts.ModifierFlags.Export;
      if (isExportedInPlace) files[fileName] += `\nexport { ${symbol.name} };`;
    }
    files[fileName] += `\nimport { ${name} as Today${index} } from '${module}';`;
    for (const { use, parameters, types } of pairsFor(exported, `Today${index}`)) {
      const alias = `Check${checks.length}`;
      files[fileName] += `\ntype ${alias}${parameters} = ${types};`;
      checks.push({ fileName, alias, use, from, name });
    }
  }
  for (const { fileName, at } of [...renames.values()]
    .flat()
    .sort((left, right) => right.at - left.at)) {
    files[fileName] = files[fileName].slice(0, at) + OLD_PREFIX + files[fileName].slice(at);
  }
  return checks;
}

/** The unexported aliases whose text differs, and those that are defined by them. */
function changedAliasesIn(program, exported) {
  const [before, after] = [OLD, NEW].map((folder) =>
    program
      .getSourceFiles()
      .filter(({ fileName }) => fileName.startsWith(`${folder}/`))
      .flatMap(({ statements }) => statements.filter(ts.isTypeAliasDeclaration))
      .map((node) => ({
        node,
        name: node.name.text,
        text: node.getText().replace(/^export /, ''),
      })),
  );
  const exportedNodes = new Set(exported.flatMap(({ symbol }) => symbol.declarations));
  const unexported = before.filter(({ node }) => !exportedNodes.has(node));
  // The generator has its own copy of some of the package's types.
  const keyOf = ({ node, text }) => `${node.getSourceFile().fileName.split('/')[2]} ${text}`;
  const kept = new Set(after.map(keyOf));
  const changed = new Set(
    unexported.filter((alias) => !kept.has(keyOf(alias))).map(({ name }) => name),
  );
  for (const changedName of changed) {
    for (const { name, text } of unexported)
      if (text.match(/\w+/g).includes(changedName)) changed.add(name);
  }
  return changed;
}

function runCheck(program, comparer, { fileName, alias, use, name }) {
  const file = program.getSourceFile(fileName);
  const node = file.statements.find((one) => one.name?.text === alias);
  const errors = program
    .getSemanticDiagnostics(file)
    .filter(({ start }) => start >= node.pos && start < node.end);
  if (errors.length > 0) {
    return [
      {
        path: name,
        problem: `cannot be named as before: ${ts.flattenDiagnosticMessageText(errors[0].messageText, ' ')}`,
      },
    ];
  }
  const [old, now] = node.type.elements.map((one) =>
    program.getTypeChecker().getTypeFromTypeNode(one),
  );
  return comparer.compare(old, now, name, use);
}

/** Gives a line for each break, such as `betfair-aping/stream: StreamUpdate.isImage is new and required`. */
export function findBreaks(released, today) {
  const files = { ...filesUnder(OLD, released), ...filesUnder(NEW, today) };
  const plain = programOf({ ...files });
  const current = new Map(
    exportsIn(plain, NEW, today).map((one) => [`${one.from} ${one.name}`, one]),
  );
  const breaks = [];
  const kept = [];
  for (const exported of exportsIn(plain, OLD, released)) {
    const { from, name, isValue, isType } = exported;
    const now = current.get(`${from} ${name}`);
    if (!now) breaks.push(`${from}: ${name} is gone`);
    else if (isValue && !now.isValue) breaks.push(`${from}: ${name} is no longer a value`);
    else if (isType && !now.isType) breaks.push(`${from}: ${name} is no longer a type`);
    else kept.push(exported);
  }

  const checks = addChecks(files, kept, today.entries);
  const program = programOf(files);
  const comparer = new TypeComparer(program.getTypeChecker(), changedAliasesIn(plain, kept));
  for (const check of checks) {
    for (const { path, problem } of runCheck(program, comparer, check)) {
      breaks.push(`${check.from}: ${path} ${problem.replaceAll(OLD_PREFIX, '')}`);
    }
  }
  return [...new Set(breaks)];
}
