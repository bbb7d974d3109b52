import { dirname, join } from 'node:path';
import { type InterfaceDocument, interfaceNameOf, readDocuments } from '../read/documents';
import { disk, type FileSource } from '../read/file-source';
import type { Diagnostics } from '../support/diagnostics';
import { bundledPath } from '../support/package-root';

/** An input that holds this interface is Betfair's API, and so gets the rest of it. */
const ANCHOR = 'SportsAPING';
const FOLDER = 'supplements';

/**
 * The interfaces for which Betfair gives no XML: those in `supplements` beside the XML, and then
 * the bundled ones. Each has the anchor's path, so that the same side files govern it.
 */
export function readSupplements(
  documents: readonly InterfaceDocument[],
  source: FileSource,
  diagnostics: Diagnostics,
  onPath: (path: string) => void,
): InterfaceDocument[] {
  const anchor = documents.find(({ root }) => interfaceNameOf(root) === ANCHOR);
  if (!anchor) return [];
  const folder = join(dirname(anchor.path), FOLDER);
  onPath(folder);
  const hasOwn =
    source.status(folder)?.kind === 'folder' &&
    source.list(folder).some((name) => /\.xml$/i.test(name));
  const bundled = bundledPath('idl', FOLDER);
  const isBundled = hasOwn && source === disk && disk.identify(folder) === disk.identify(bundled);
  const candidates = [
    ...(hasOwn ? readDocuments(source, [folder], diagnostics, onPath) : []),
    ...(isBundled ? [] : readDocuments(disk, [bundled], diagnostics, onPath)),
  ];
  const taken = new Set(documents.map(({ root }) => interfaceNameOf(root)));
  return candidates
    .filter(({ root }) => !taken.has(interfaceNameOf(root)) && taken.add(interfaceNameOf(root)))
    .map((document) => ({ ...document, path: anchor.path }));
}
