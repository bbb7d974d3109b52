import { dirname, join, resolve } from 'node:path';
import { closestMatch } from '../../templates/runtime/support/suggest';
import { disk, type FileSource } from '../read/file-source';
import { type JsonFile, type JsonPath, readJsonFile } from '../read/json-file';
import type { Diagnostics, Position } from '../support/diagnostics';
import { bundledPath } from '../support/package-root';

type SideFile<Entry> = JsonFile<{
  extends?: 'bundled' | 'none';
  interfaces: Record<string, Entry>;
}>;

export interface SideEntry<Entry> {
  entry: Entry;
  /** True when the file was not written for this XML in particular. */
  isFallback: boolean;
  positionOf: (path: JsonPath) => Position;
}

/** What governs one interface: an entry of the user's, the bundled one, or both. */
export interface Governing<Entry> {
  own?: SideEntry<Entry>;
  /** Applies beneath `own`. */
  base?: SideEntry<Entry>;
  /** The bundled entry that a file replaces without saying that it means to. */
  replaced?: { entry: Entry; position: Position };
}

export interface Search {
  /** A file that outranks any other. */
  explicitPath?: string;
  /** Folders to try after the XML's own, and before the bundled file. */
  fallbackFolders: readonly string[];
}

function entryOf<Entry>(
  file: SideFile<Entry>,
  name: string,
  isFallback: boolean,
): SideEntry<Entry> | undefined {
  const entry = new Map(Object.entries(file.content.interfaces)).get(name);
  const positionOf = (at: JsonPath): Position => file.positionOf(['interfaces', name, ...at]);
  return entry === undefined ? undefined : { entry, isFallback, positionOf };
}

/** The warning for what a file loses by replacing the bundled one. */
export function lossWarning(interfaceName: string, lost: readonly string[]): string {
  return `this file replaces the bundled one, so ${interfaceName} loses ${lost.join(', ')}; add "extends": "bundled" to keep them, or "extends": "none" if that is meant`;
}

/** Finds the `errata.json` or `services.json` that governs each interface, reading each once. */
export class SideFiles<Entry> {
  readonly #files = new Map<string, SideFile<Entry> | undefined>();

  constructor(
    private readonly kind: 'errata' | 'services',
    private readonly source: FileSource,
    private readonly diagnostics: Diagnostics,
    private readonly onPath: (path: string) => void,
    private readonly search: Search,
  ) {}

  /** A supplement keeps its bundled entry beside a file that does not mention it. */
  entriesFor(interfaceName: string, xmlPath: string, isSupplement: boolean): Governing<Entry> {
    const { explicitPath } = this.search;
    const path = explicitPath ?? join(dirname(xmlPath), `${this.kind}.json`);
    this.onPath(path);
    const isInSource = this.source.status(path) !== undefined;
    const isFallback = explicitPath === undefined && !isInSource;
    // A file named on the command line need not be in the git revision being read.
    const file = this.#read(isInSource ? this.source : disk, isFallback ? this.#fallback() : path);
    if (!file) return {};
    const own = entryOf(file, interfaceName, isFallback);
    const bundledFile = this.#read(disk, bundledPath('idl', `${this.kind}.json`));
    const base =
      bundledFile && bundledFile !== file ? entryOf(bundledFile, interfaceName, true) : undefined;
    if (file.content.extends === 'bundled' || (isSupplement && !own)) return { own, base };
    if (!base || file.content.extends === 'none') return { own };
    return { own, replaced: { entry: base.entry, position: file.positionOf([]) } };
  }

  /** An entry for an absent interface is normal, unless it looks like a slip for a present one. */
  warnOfMisspellings(interfaceNames: readonly string[]): void {
    for (const file of this.#files.values()) {
      if (!file) continue;
      const listed = Object.keys(file.content.interfaces);
      const unlisted = interfaceNames.filter((name) => !listed.includes(name));
      for (const name of listed.filter((candidate) => !interfaceNames.includes(candidate))) {
        const meant = closestMatch(name, unlisted);
        if (meant === undefined || Math.abs(meant.length - name.length) > 1) continue;
        const message = `no interface is named "${name}"; did you mean "${meant}"?`;
        this.diagnostics.warn(file.positionOf(['interfaces', name]), message);
      }
    }
  }

  #fallback(): string {
    const fileName = `${this.kind}.json`;
    const borrowed = this.search.fallbackFolders.map((folder) => join(folder, fileName));
    return borrowed.find((path) => disk.status(path)) ?? bundledPath('idl', fileName);
  }

  #read(source: FileSource, path: string): SideFile<Entry> | undefined {
    const label = source === disk ? resolve(path) : source.label(path);
    if (!this.#files.has(label)) {
      this.#files.set(label, readJsonFile(source, path, this.kind, this.diagnostics));
    }
    return this.#files.get(label);
  }
}
