import { readFileSync } from 'node:fs';
import type { Model } from '../model/model';
import { mergeJson } from '../support/merge-json';
import { bundledPath } from '../support/package-root';
import { compareText, toLineFeeds } from '../support/text';
import { openApiDocument } from './documents/openapi';
import { readmeView } from './documents/readme';
import { referenceView } from './documents/reference';
import { chooseFeatures, type Feature, type Omissions } from './features';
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

function interfaceFiles(
  plan: InterfacePlan,
  packageName: string,
  features: readonly Feature[],
): RenderedFile[] {
  const modules = moduleViews(plan).map(([module, view]) =>
    render(`src/${plan.folder}/${module}.ts`, `interface/${module}.ts`, view),
  );
  return [
    ...modules,
    render(`src/${plan.folder}/index.ts`, 'interface/index.ts', {
      isStream: plan.isStream,
      features: features
        .filter(({ exportedFrom, interfaces }) => interfaces.get(exportedFrom) === plan)
        .map(({ name }) => name),
    }),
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
  features: Feature[];
  omissions: Omissions;
}

/** The entry points beside the root and the interfaces. Without its feature, one is left out. */
function entryPointsOf({ features, omissions }: Omit<RenderedPackage, 'files'>): string[] {
  const isWanted = (name: string): boolean => omissions.get(name)?.cause !== 'asked';
  // The first two have much to offer for any model, even when their features cannot be built.
  return [
    ...(isWanted('market') ? ['market'] : []),
    ...(isWanted('fake') ? ['testing'] : []),
    ...(features.some(({ name }) => name === 'backtest') ? ['backtest'] : []),
  ];
}

/** Every file of the package, without the `omitted` features and those that need them. */
export function renderPackage(
  model: Model,
  identity: PackageIdentity,
  omitted: Omissions = new Map(),
): RenderedPackage {
  const plans = planInterfaces(model);
  const { features, omissions } = chooseFeatures(plans, omitted);
  const called = plans.filter(({ isStream }) => !isStream);
  const entryPoints = entryPointsOf({ features, omissions });
  const has = Object.fromEntries(
    [...features.map(({ name }) => name), ...entryPoints].map((name) => [name, true]),
  );
  const inPackage = (path: string, view: object = {}): RenderedFile =>
    render(path, `package/${path.replace('src/', '')}`, view);
  const entryFile = (module: string): RenderedFile =>
    inPackage(`src/${module}.ts`, {
      has,
      features: features.filter((one) => one.exportedFrom === module).map(({ name }) => name),
    });
  const rendered = [
    ...plans.flatMap((plan) => interfaceFiles(plan, identity.packageName, features)),
    ...['index', ...entryPoints].map(entryFile),
    inPackage('src/services.ts', servicesView(called)),
    inPackage('src/client.ts', rootClientView(called)),
    withAdditions(inPackage('package.json', manifestView(plans, entryPoints, identity)), identity),
    { ...render('.gitignore', 'package/gitignore', {}), formatting: 'none' as const },
    inPackage('tsconfig.esm.json'),
    inPackage('tsconfig.json'),
    inPackage('README.md', { ...readmeView(plans, identity.packageName), has }),
    {
      path: 'reference/library-exports.md',
      content: `<!-- ${GENERATED_NOTICE} -->\n\n${readFileSync(bundledPath('dist', 'library-reference.md'), 'utf8')}`,
      formatting: 'none' as const,
    },
    {
      path: 'openapi.json',
      content: `${JSON.stringify(openApiDocument(called, identity), null, 2)}\n`,
      formatting: 'none' as const,
    },
    {
      path: 'LICENSE',
      content: toLineFeeds(readFileSync(bundledPath('LICENSE'), 'utf8')),
      formatting: 'none' as const,
    },
  ];
  const files = [...rendered, ...handwrittenFiles(features, rendered)];
  files.sort((left, right) => compareText(left.path, right.path));
  return { files, features, omissions };
}
