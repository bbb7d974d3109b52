import type { InterfacePlan } from '../plan';
import { type ImportKind, Imports } from './imports';

/** The modules written for each interface, beside its index. */
export const INTERFACE_MODULES = [
  'enums',
  'types',
  'requests',
  'exceptions',
  'guards',
  'shapes',
  'operations',
  'validators',
  'client',
] as const;

export type InterfaceModule = (typeof INTERFACE_MODULES)[number];

/** One module of one interface being written: the way to name anything from inside it. */
export class ModuleScope {
  readonly imports: Imports = new Imports();

  constructor(
    readonly plan: InterfacePlan,
    private readonly module: InterfaceModule,
  ) {}

  sibling(module: InterfaceModule, identifier: string, kind: ImportKind): string {
    return module === this.module ? identifier : this.imports.add(`./${module}`, identifier, kind);
  }

  runtime(path: string, name: string, kind: ImportKind): string {
    return this.imports.add(`../runtime/${path}`, name, kind, this.plan.names.internal(name));
  }
}
