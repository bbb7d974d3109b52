import { readFileSync } from 'node:fs';
import type { Model } from '../model/model';
import { mergeJson } from '../support/merge-json';
import { bundledPath } from '../support/package-root';
import { compareText, toLineFeeds } from '../support/text';
import { openApiDocument } from './documents/openapi';
import { readmeView } from './documents/readme';
import { referenceView } from './documents/reference';
import { chooseFeatures, type Feature, type LeftOut } from './features';
import { GENERATED_NOTICE, type RenderedFile } from './file';
import { handwrittenFiles } from './handwritten-files';
import { type InterfacePlan, planInterfaces } from './plan';
import { renderTemplate } from './templates';
import { moduleViews } from './views/modules';
import { manifestView, type PackageIdentity, rootClientView, servicesView } from './views/package';

function render(path: string, template: string, view: object): RenderedFile {
  return {
    path,
    content: renderTemplate(template, { notice: GENERATED_NOTICE, ...view }),
    // The Markdown templates already give prettier's layout, and it is slow on Markdown.
    formatting: path.endsWith('.md') ? 'none' : 'all',
  };
}

function interfaceFiles(plan: InterfacePlan, packageName: string): RenderedFile[] {
  const modules = moduleViews(plan).map(([module, view]) =>
    render(`src/${plan.folder}/${module}.ts`, `interface/${module}.ts`, view),
  );
  return [
    ...modules,
    render(`src/${plan.folder}/index.ts`, 'interface/index.ts', {}),
    render(
      `reference/${plan.folder}.md`,
      'interface/reference.md',
      referenceView(plan, packageName),
    ),
  ];
}

function withAdditions(file: RenderedFile, identity: PackageIdentity): RenderedFile {
  const { packageJson, packageName: name, packageVersion: version } = identity;
  const merged = mergeJson(JSON.parse(file.content), { ...packageJson, name, version });
  return { ...file, content: JSON.stringify(merged) };
}

export interface RenderedPackage {
  /** Sorted by path, and not yet formatted. */
  files: RenderedFile[];
  leftOut: LeftOut;
}

/** Every file of the package, without the features already found `unusable`. */
export function renderPackage(
  model: Model,
  identity: PackageIdentity,
  unusable: LeftOut = new Map(),
): RenderedPackage {
  const plans = planInterfaces(model);
  const { features, leftOut } = chooseFeatures(plans, unusable);
  const entryView = (module: Feature['exportedFrom']): object => ({
    features: features
      .filter(({ exportedFrom }) => exportedFrom === module)
      .map(({ name }) => name),
  });
  const inPackage = (path: string, view: object = {}): RenderedFile =>
    render(path, `package/${path.replace('src/', '')}`, view);
  const files = [
    ...plans.flatMap((plan) => interfaceFiles(plan, identity.packageName)),
    inPackage('src/services.ts', servicesView(plans)),
    inPackage('src/client.ts', rootClientView(plans)),
    inPackage('src/index.ts', entryView('index')),
    inPackage('src/testing.ts', {
      ...entryView('testing'),
      hasFake: features.some(({ providesFake }) => providesFake),
    }),
    inPackage('src/market.ts', entryView('market')),
    withAdditions(inPackage('package.json', manifestView(plans, identity)), identity),
    { ...render('.gitignore', 'package/gitignore', {}), formatting: 'none' as const },
    inPackage('tsconfig.esm.json'),
    inPackage('tsconfig.json'),
    inPackage('README.md', {
      ...readmeView(plans, identity.packageName),
      hasSimulator: features.some(({ name }) => name === 'simulator'),
    }),
    ...handwrittenFiles(features),
    {
      path: 'openapi.json',
      content: `${JSON.stringify(openApiDocument(plans, identity), null, 2)}\n`,
      formatting: 'none' as const,
    },
    {
      path: 'LICENSE',
      content: toLineFeeds(readFileSync(bundledPath('LICENSE'), 'utf8')),
      formatting: 'none' as const,
    },
  ].sort((left, right) => compareText(left.path, right.path));
  return { files, leftOut };
}
