import { readFileSync } from 'node:fs';
import type { Model } from '../model/model';
import { bundledPath } from '../support/package-root';
import { compareText, toLineFeeds } from '../support/text';
import { INTERFACE_MODULES, type InterfaceModule, ModuleScope } from './code/module-scope';
import { openApiDocument } from './documents/openapi';
import { readmeView } from './documents/readme';
import { referenceView } from './documents/reference';
import { GENERATED_NOTICE, type RenderedFile } from './file';
import { type InterfacePlan, planInterfaces } from './plan';
import { runtimeFiles } from './runtime-files';
import { renderTemplate } from './templates';
import { clientView, operationsView } from './views/calls';
import { enumsView, requestsView, typesView } from './views/declarations';
import { exceptionsView } from './views/exceptions';
import { manifestView, type PackageIdentity, rootClientView, servicesView } from './views/package';
import { guardsView, shapesView, validatorsView } from './views/validation';

const MODULE_VIEWS: Readonly<Record<InterfaceModule, (scope: ModuleScope) => object>> = {
  enums: enumsView,
  types: typesView,
  requests: requestsView,
  exceptions: exceptionsView,
  guards: guardsView,
  shapes: shapesView,
  operations: operationsView,
  validators: validatorsView,
  client: clientView,
};

function render(path: string, template: string, view: object): RenderedFile {
  return {
    path,
    content: renderTemplate(template, { notice: GENERATED_NOTICE, ...view }),
    // The Markdown templates already give prettier's layout, and it is slow on Markdown.
    needsFormatting: !path.endsWith('.md'),
  };
}

function interfaceFiles(plan: InterfacePlan, packageName: string): RenderedFile[] {
  const modules = INTERFACE_MODULES.map((module) => {
    const scope = new ModuleScope(plan, module);
    const view = MODULE_VIEWS[module](scope);
    return render(`src/${plan.folder}/${module}.ts`, `interface/${module}.ts`, {
      ...view,
      imports: scope.imports.view(),
    });
  });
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

/** Every file of the package, sorted by path and not yet formatted. */
export function renderPackage(model: Model, identity: PackageIdentity): RenderedFile[] {
  const plans = planInterfaces(model);
  const wanted = plans.flatMap(({ callable }) =>
    callable.flatMap(({ settings }) => settings.helper ?? []),
  );
  const helpers = [...new Set(wanted)].sort(compareText);
  const inPackage = (path: string, view: object = {}): RenderedFile =>
    render(path, `package/${path.replace('src/', '')}`, view);
  return [
    ...plans.flatMap((plan) => interfaceFiles(plan, identity.packageName)),
    inPackage('src/services.ts', servicesView(plans)),
    inPackage('src/client.ts', rootClientView(plans)),
    inPackage('src/index.ts', { helpers }),
    inPackage('src/testing.ts'),
    inPackage('package.json', manifestView(plans, identity)),
    inPackage('tsconfig.json'),
    inPackage('README.md', readmeView(plans, identity.packageName)),
    ...runtimeFiles(helpers),
    {
      path: 'openapi.json',
      content: `${JSON.stringify(openApiDocument(plans, identity), null, 2)}\n`,
      needsFormatting: false,
    },
    {
      path: 'LICENSE',
      content: toLineFeeds(readFileSync(bundledPath('LICENSE'), 'utf8')),
      needsFormatting: false,
    },
  ].sort((left, right) => compareText(left.path, right.path));
}
