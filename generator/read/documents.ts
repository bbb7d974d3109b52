import { join } from 'node:path';
import type { Diagnostics } from '../support/diagnostics';
import { compareText } from '../support/text';
import type { FileSource } from './file-source';
import { conform } from './grammar';
import { IncludeExpander, readXmlFile } from './includes';
import type { XmlElement } from './xml';

export interface InterfaceDocument {
  path: string;
  /** The `<interface>` element, includes expanded and grammar checked. */
  root: XmlElement;
  /** False when an include failed. */
  complete: boolean;
}

const FRAGMENT_ROOTS = ['sharedTypes', 'dataType', 'simpleType', 'exceptionType'];

function xmlFilesAt(source: FileSource, path: string, diagnostics: Diagnostics): string[] {
  const kind = source.status(path)?.kind;
  if (kind === 'file') return [path];
  const names = kind === 'folder' ? source.list(path) : [];
  // Hidden files are editors' locks and macOS resource forks.
  const files = names.filter((name) => /^[^.].*\.xml$/i.test(name)).map((name) => join(path, name));
  if (files.length === 0) {
    const cause = kind ? 'the folder holds no .xml file' : 'no such file or folder';
    diagnostics.error(undefined, `${source.label(path)}: ${cause}`);
  }
  return files;
}

export function interfaceNameOf(root: XmlElement): string | undefined {
  return root.attributes.get('name')?.trim();
}

function holdsAny(element: XmlElement, test: (element: XmlElement) => boolean): boolean {
  return test(element) || element.children.some((child) => holdsAny(child, test));
}

/** Cougar keeps an interface's transport bindings in a second file, which declares no types. */
function isCompanion(root: XmlElement, path: string, others: Iterable<string>): boolean {
  const main = path.replace(/-extensions(?=\.xml$)/i, '');
  if (main !== path && [...others].includes(main)) return true;
  const isParameter = ({ name }: XmlElement): boolean => name === 'parameter';
  return (
    holdsAny(root, ({ name }) => name === 'extensions') &&
    holdsAny(root, isParameter) &&
    !holdsAny(root, (element) => isParameter(element) && element.attributes.has('type'))
  );
}

/** Reads every interface in the given files and folders. `onPath` hears of each file consulted. */
export function readDocuments(
  source: FileSource,
  inputs: readonly string[],
  diagnostics: Diagnostics,
  onPath: (path: string) => void,
): InterfaceDocument[] {
  const found = inputs.flatMap((input) => xmlFilesAt(source, input, diagnostics)).sort(compareText);
  const unique = new Map(
    found.map((path) => [source.status(path) ? source.identify(path) : path, path]),
  );
  const documents: InterfaceDocument[] = [];
  const fragments: XmlElement[] = [];
  for (const path of unique.values()) {
    onPath(path);
    const parsed = readXmlFile(source, path, diagnostics);
    if (
      parsed?.name === 'interface' &&
      unique.size > 1 &&
      isCompanion(parsed, path, unique.values())
    ) {
      diagnostics.warn(
        parsed.position,
        "the file is skipped: it holds only an interface's extensions, which a client does not need",
      );
    } else if (parsed?.name === 'interface') {
      const includes = new IncludeExpander(source, path, diagnostics);
      const root = conform(includes.expand(parsed), diagnostics);
      includes.paths.forEach(onPath);
      if (root) documents.push({ path, root, complete: includes.complete });
    } else if (parsed && FRAGMENT_ROOTS.includes(parsed.name)) {
      fragments.push(parsed);
    } else if (parsed) {
      diagnostics.error(parsed.position, `the root element is <${parsed.name}>, not <interface>`);
    }
  }
  for (const { name, position } of documents.length === 0 ? fragments : []) {
    diagnostics.error(position, `<${name}> is for including; give the interface that includes it`);
  }
  return documents;
}
