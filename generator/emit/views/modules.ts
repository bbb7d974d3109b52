import type { ImportView } from '../code/imports';
import { INTERFACE_MODULES, type InterfaceModule, ModuleScope } from '../code/module-scope';
import type { InterfacePlan } from '../plan';
import { clientView, operationsView } from './calls';
import { enumsView, requestsView, typesView } from './declarations';
import { exceptionsView } from './exceptions';
import { guardsView, shapesView, validatorsView } from './validation';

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

/** The view of each of an interface's modules. Building them hands out its derived names. */
export function moduleViews(plan: InterfacePlan): [InterfaceModule, { imports: ImportView[] }][] {
  const modules = INTERFACE_MODULES.filter((module) => module !== 'client' || !plan.isStream);
  return modules.map((module) => {
    const scope = new ModuleScope(plan, module);
    return [module, { ...MODULE_VIEWS[module](scope), imports: scope.imports.view() }];
  });
}
