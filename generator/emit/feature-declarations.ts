import { readdirSync } from 'node:fs';
import { didYouMean } from '../../templates/runtime/support/suggest';
import { disk } from '../read/file-source';
import { readJsonFile } from '../read/json-file';
import { Diagnostics } from '../support/diagnostics';
import { bundledPath } from '../support/package-root';
import { compareText } from '../support/text';
import { readTemplateFile } from './templates';

/** A feature's `feature.json`, which `generator/schemas/feature.schema.json` explains. */
export interface FeatureDeclaration {
  exportedFrom: string;
  interfaces: Record<string, string[]>;
  features?: string[];
}

const EXPORT_LIST = /^export (?:type )?\{([^}]*)\}/gm;

let known: Map<string, FeatureDeclaration> | undefined;

function featureNames(): string[] {
  return readdirSync(bundledPath('templates', 'features'), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => name)
    .sort(compareText);
}

/** Each feature's declaration, by its name. Throws an `InputError` if one is not valid. */
export function readFeatureDeclarations(): Map<string, FeatureDeclaration> {
  if (known) return known;
  const diagnostics = new Diagnostics();
  const names = featureNames();
  const declarations = new Map<string, FeatureDeclaration>();
  for (const name of names) {
    const path = bundledPath('templates', 'features', name, 'feature.json');
    const file = readJsonFile<FeatureDeclaration>(disk, path, 'feature', diagnostics);
    if (!file) continue;
    declarations.set(name, file.content);
    file.content.features?.forEach((other, index) => {
      if (names.includes(other)) return;
      diagnostics.error(
        file.positionOf(['features', index]),
        `features names "${other}", which is not a feature${didYouMean(other, names)}`,
      );
    });
  }
  diagnostics.throwIfErrors();
  known = declarations;
  return declarations;
}

/** The names that features export from an entry point, so that no type of the XML takes one. */
export function namesExportedFrom(entryPoint: string): string[] {
  return [...readFeatureDeclarations()]
    .filter(([, { exportedFrom }]) => exportedFrom === entryPoint)
    .flatMap(([name]) => [...readTemplateFile(`features/${name}/index.ts`).matchAll(EXPORT_LIST)])
    .flatMap(([, list = '']) => list.split(','))
    .flatMap((entry) => /\w+$/.exec(entry.trim())?.[0] ?? []);
}
