import { didYouMean } from '../../templates/runtime/support/suggest';
import { InputError } from '../support/diagnostics';
import { type FeatureDeclaration, readFeatureDeclarations } from './feature-declarations';
import { type InterfacePlan, STREAM_SUBPATH } from './plan';

/** A feature that goes into the package. */
export interface Feature {
  name: string;
  exportedFrom: string;
  /** The interface behind each subpath that it imports. */
  interfaces: Map<string, InterfacePlan>;
}

/** Why a feature is left out. */
export interface Omission {
  cause: 'asked' | 'interface-absent' | 'incompatible';
  reason: string;
}

/** By the feature's name. */
export type Omissions = ReadonlyMap<string, Omission>;

/** A feature that needs several others takes the cause that comes first here. */
const CAUSES: readonly Omission['cause'][] = ['asked', 'interface-absent', 'incompatible'];

/** The omissions that `--without` asks for. Throws an `InputError` for an unknown name. */
export function askedOmissions(without: readonly string[] = []): Omissions {
  const known = [...readFeatureDeclarations().keys()];
  const unknown = without.find((name) => name !== 'all' && !known.includes(name));
  if (unknown !== undefined) {
    throw InputError.of(
      `--without takes all, or any of ${known.join(', ')}; "${unknown}" is not a feature${didYouMean(unknown, known)}`,
    );
  }
  const names = without.includes('all') ? known : without;
  return new Map(names.map((name) => [name, { cause: 'asked', reason: 'it is in --without' }]));
}

/** An interface is known by its operations, since its name on the client is the user's to choose. */
function findInterface(
  plans: readonly InterfacePlan[],
  subpath: string,
  operations: readonly string[],
): InterfacePlan | undefined {
  const ofKind = plans.filter(({ isStream }) => isStream === (subpath === STREAM_SUBPATH));
  const able = ofKind.filter(({ sendable }) =>
    sendable.some(({ name }) => operations.includes(name)),
  );
  const isAtSubpath = ({ folder }: InterfacePlan): boolean => folder === subpath;
  return able.find(isAtSubpath) ?? able[0] ?? ofKind.find(isAtSubpath);
}

/** The features whose interfaces the model has, less those `omitted` and those that need them. */
export function chooseFeatures(
  plans: readonly InterfacePlan[],
  omitted: Omissions,
): { features: Feature[]; omissions: Omissions } {
  const declarations = readFeatureDeclarations();
  const omissions = new Map<string, Omission>();
  const chosen = new Map<string, Feature>();
  const choose = (name: string): void => {
    if (chosen.has(name) || omissions.has(name)) return;
    const declaration = declarations.get(name) as FeatureDeclaration;
    const objections: Omission[] = [];
    const interfaces = new Map<string, InterfacePlan>();
    for (const [subpath, operations] of Object.entries(declaration.interfaces)) {
      const plan = findInterface(plans, subpath, operations);
      if (plan) interfaces.set(subpath, plan);
      else {
        objections.push({ cause: 'interface-absent', reason: `it needs the ${subpath} interface` });
      }
    }
    for (const other of declaration.features ?? []) {
      choose(other);
      const cause = omissions.get(other)?.cause;
      if (cause) objections.push({ cause, reason: `it needs the feature ${other}` });
    }
    const own = omitted.get(name);
    if (own) objections.push(own);
    const [objection] = CAUSES.flatMap((cause) => objections.filter((one) => one.cause === cause));
    if (objection) omissions.set(name, objection);
    else chosen.set(name, { name, exportedFrom: declaration.exportedFrom, interfaces });
  };
  for (const name of declarations.keys()) choose(name);
  const features = [...declarations.keys()].flatMap((name) => chosen.get(name) ?? []);
  return { features, omissions };
}

/** The feature that a file of the package belongs to, if any. */
export function featureAt(path: string): string | undefined {
  return /^(?:src\/)?features\/([^/]+)\//.exec(path)?.[1];
}
