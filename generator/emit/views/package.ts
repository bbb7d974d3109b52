import { Imports } from '../code/imports';
import { jsdoc } from '../code/jsdoc';
import { NameTable, toPascalCase } from '../names/name-table';
import type { InterfacePlan } from '../plan';

export interface PackageIdentity {
  packageName: string;
  packageVersion: string;
  /** The user's additions to package.json. */
  packageJson: Record<string, unknown>;
}

export const DEFAULT_IDENTITY: PackageIdentity = {
  packageName: 'betfair-aping',
  packageVersion: '0.1.0',
  packageJson: {},
};

/** What the root modules import or export for themselves. */
const ROOT_NAMES = ['BaseClient', 'BetfairClient', 'ClientOptions', 'Services', 'services'];

export function servicesView(plans: readonly InterfacePlan[]): object {
  const imports = new Imports();
  const table = new NameTable(ROOT_NAMES);
  const services = plans.map(({ property, folder, names }) => ({
    property,
    service: imports.add(
      `./${folder}/operations`,
      names.internal('service'),
      'value',
      table.claim(property, `${property}Service`),
    ),
  }));
  return { services, imports: imports.view() };
}

export function rootClientView(plans: readonly InterfacePlan[]): object {
  const imports = new Imports();
  const table = new NameTable(ROOT_NAMES);
  imports.add('./runtime/client/base-client', 'BaseClient', 'value');
  imports.add('./runtime/config/options', 'ClientOptions', 'type');
  imports.add('./services', 'Services', 'type');
  imports.add('./services', 'services', 'value');
  const clients = plans.map(({ api, property, folder, names }) => ({
    doc: jsdoc(api),
    property,
    client: imports.add(
      `./${folder}/client`,
      names.client,
      'value',
      table.claim(property, `${toPascalCase(property)}Client`),
    ),
  }));
  return { clients, imports: imports.view() };
}

export function manifestView(
  plans: readonly InterfacePlan[],
  entryPoints: readonly string[],
  identity: PackageIdentity,
): object {
  const subpaths = plans.map(({ folder }) => ({ subpath: folder, module: `${folder}/index` }));
  // An interface that the user has named `market` keeps its subpath.
  const own = entryPoints.filter((name) => !plans.some(({ folder }) => folder === name));
  return {
    ...identity,
    subpaths: [...subpaths, ...own.map((name) => ({ subpath: name, module: name }))],
  };
}
