import { posix } from 'node:path';
import type { InterfacePlan } from './plan';
import { listTemplateFiles, readTemplateFile } from './templates';

interface Needs {
  operations?: string[];
  /** Requests of a stream interface. */
  requests?: string[];
  types?: string[];
}

/** A feature's `feature.json`. */
interface Declaration {
  /** What exports its index: `index`, `market`, `testing`, or a subpath among its needs. */
  exportedFrom: string;
  /** By the subpath under which its source imports the interface. */
  needs: Record<string, Needs>;
  features?: string[];
  /** Features whose exports its own take the place of. */
  replaces?: string[];
  /** Its index exports `FakeExchange` and `startFakeExchange`, in place of the plain ones. */
  providesFake?: boolean;
}

/** A feature that the model can carry. */
export interface Feature {
  name: string;
  exportedFrom: string;
  replaces: string[];
  providesFake: boolean;
  /** The interface behind each subpath that it imports. */
  interfaces: Map<string, InterfacePlan>;
}

/** Why each feature cannot be used, by its name. */
export type LeftOut = ReadonlyMap<string, string>;

function declarations(): Map<string, Declaration> {
  return new Map(
    listTemplateFiles('features')
      .filter((path) => posix.basename(path) === 'feature.json')
      .map((path) => [
        posix.basename(posix.dirname(path)),
        JSON.parse(readTemplateFile(path)) as Declaration,
      ]),
  );
}

/** An interface is known by its operations, since its name on the client is the user's to choose. */
function provider(
  plans: readonly InterfacePlan[],
  subpath: string,
  { operations = [], requests }: Needs,
): InterfacePlan | undefined {
  const able = plans.filter(
    ({ isStream, sendable }) =>
      isStream === (requests !== undefined) &&
      (requests ?? operations).every((name) => sendable.some((known) => known.name === name)),
  );
  return able.find(({ folder }) => folder === subpath) ?? able[0];
}

/**
 * The features whose operations the model has. One that then lacks a type or another feature is
 * listed in `leftOut`, along with those already found `unusable`.
 */
export function chooseFeatures(
  plans: readonly InterfacePlan[],
  unusable: LeftOut,
): { features: Feature[]; leftOut: LeftOut } {
  const declared = declarations();
  const leftOut = new Map<string, string>();
  const choose = (name: string): Feature | undefined => {
    const {
      exportedFrom,
      needs,
      features = [],
      replaces = [],
      providesFake = false,
    } = declared.get(name) as Declaration;
    const interfaces = new Map<string, InterfacePlan>();
    const lacking = features
      .filter((other) => !choose(other))
      .map((other) => `the feature ${other}`);
    for (const [subpath, need] of Object.entries(needs)) {
      const plan = provider(plans, subpath, need);
      if (!plan) return undefined;
      interfaces.set(subpath, plan);
      const has = (type: string): unknown =>
        plan.index.dataType(type) ?? plan.index.simpleType(type);
      lacking.push(...(need.types ?? []).filter((type) => !has(type)));
    }
    const reason = lacking.length > 0 ? `it needs ${lacking.join(', ')}` : unusable.get(name);
    if (reason === undefined) return { name, exportedFrom, replaces, providesFake, interfaces };
    leftOut.set(name, reason);
    return undefined;
  };
  return { features: [...declared.keys()].flatMap((name) => choose(name) ?? []), leftOut };
}

/** The feature that a file of the package belongs to, if any. */
export function featureAt(path: string): string | undefined {
  return /^src\/features\/([^/]+)\//.exec(path)?.[1];
}
