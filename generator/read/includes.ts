import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import type { Diagnostics } from '../support/diagnostics';
import type { FileSource } from './file-source';
import { LIMITS } from './limits';
import { readTextFile } from './text-file';
import { parseXml, type XmlElement } from './xml';

export function readXmlFile(
  source: FileSource,
  path: string,
  diagnostics: Diagnostics,
): XmlElement | undefined {
  const file = readTextFile(source, path, diagnostics);
  return file && parseXml(file, diagnostics);
}

function isInside(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return route.split(sep)[0] !== '..' && !isAbsolute(route);
}

function unescapeHref(href: string): string {
  try {
    return decodeURIComponent(href);
  } catch {
    return href;
  }
}

/** Replaces each `xi:include` under one interface with what it names. */
export class IncludeExpander {
  /** Every file asked for, found or not. */
  readonly paths: string[] = [];
  /** False once an include has failed, when types may be missing for that reason alone. */
  complete = true;
  readonly #definitionFiles = new Set<string>();

  constructor(
    private readonly source: FileSource,
    private readonly entry: string,
    private readonly diagnostics: Diagnostics,
  ) {}

  expand(element: XmlElement, chain: readonly string[] = [this.entry]): XmlElement {
    const children = element.children.flatMap((child) =>
      /^[^:]+:include$/.test(child.name)
        ? this.#include(child, element, chain)
        : [this.expand(child, chain)],
    );
    return { ...element, children };
  }

  #include(include: XmlElement, parent: XmlElement, chain: readonly string[]): XmlElement[] {
    const href = include.attributes.get('href') ?? '';
    const path = join(dirname(chain.at(-1) ?? this.entry), unescapeHref(href));
    const problem = this.#problemWith(href, path, chain);
    if (problem) {
      this.diagnostics.error(include.position, problem);
      this.complete = false;
      return [];
    }
    if (parent.name === 'interface' || parent.name === 'sharedTypes') {
      // Two files may share a third; its types are still declared once.
      const identity = this.source.identify(path);
      if (this.#definitionFiles.has(identity)) return [];
      this.#definitionFiles.add(identity);
    }
    const root = readXmlFile(this.source, path, this.diagnostics);
    if (!root) {
      this.complete = false;
      return [];
    }
    const expanded = this.expand(root, [...chain, path]);
    return root.name === 'sharedTypes' ? expanded.children : [expanded];
  }

  #problemWith(href: string, path: string, chain: readonly string[]): string | undefined {
    const { source } = this;
    const folder = dirname(this.entry);
    const outside = `the include "${href}" is outside the input's folder`;
    if (href === '') return 'an include needs an href';
    if (/^[a-z][\w+.-]*:/i.test(href) || isAbsolute(href) || !isInside(folder, path)) {
      return outside;
    }
    if (this.paths.length >= LIMITS.includedFiles) {
      return `more includes than the limit of ${LIMITS.includedFiles}`;
    }
    this.paths.push(path);
    if (source.status(path)?.kind !== 'file') return `the included file "${href}" does not exist`;
    const identity = source.identify(path);
    if (!isInside(source.identify(folder), identity)) return outside;
    if (chain.some((link) => source.identify(link) === identity)) {
      return `include cycle: ${[...chain, path].map((link) => relative(folder, link)).join(' -> ')}`;
    }
    return chain.length > LIMITS.includeDepth
      ? `includes are nested deeper than the limit of ${LIMITS.includeDepth}`
      : undefined;
  }
}
