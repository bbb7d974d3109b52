import { didYouMean } from '../../templates/runtime/support/suggest';
import { isObject } from '../../templates/runtime/validation/primitives';
import { schemaProblems } from '../read/json-file';

type MarketControls = Record<string, (...args: unknown[]) => unknown> & { marketId: string };

/** As much of the generated simulator as the command uses. */
export interface ControlledSimulator {
  endpoints: Record<string, string>;
  clientOptions: { appKey: string; sessionToken: string };
  credentials: { username: string; password: string };
  now: Date;
  markets: MarketControls[];
  addMarket(spec: unknown): MarketControls;
  advance(milliseconds: unknown): Promise<void>;
  play(paths: string[], options: { speed: number }): Promise<void>;
  close(): Promise<void>;
}

/** A control that cannot be carried out, with the HTTP status that says why. */
export class ControlError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

const MARKET_METHODS = [
  'offer',
  'withdraw',
  'suspend',
  'open',
  'goInPlay',
  'removeRunner',
  'settle',
];

/** The library only warns of some unknown keys, and a caller over HTTP would not see that. */
function checkBody(control: string, body: unknown): void {
  const problems = schemaProblems('control', { [control]: body === undefined ? {} : body });
  if (problems.length > 0) throw new ControlError(400, problems.join('; '));
}

/** A body is one value, so the two methods that take something else also accept it in an object. */
function argumentsOf(method: string, body: unknown): unknown[] {
  if (method === 'withdraw') return [isObject(body) ? body.betId : body];
  if (method !== 'removeRunner' || !isObject(body)) return [body ?? {}];
  const { adjustmentFactor, ...runner } = body;
  return [runner, { adjustmentFactor }];
}

function controlMarket(
  simulator: ControlledSimulator,
  marketId: string,
  method: string,
  body: unknown,
): unknown {
  if (!MARKET_METHODS.includes(method)) {
    throw new ControlError(
      404,
      `A market has no control "${method}"${didYouMean(method, MARKET_METHODS)}. It has ${MARKET_METHODS.join(', ')}.`,
    );
  }
  const market = simulator.markets.find((one) => one.marketId === marketId);
  if (!market) throw new ControlError(404, `There is no market ${marketId}`);
  checkBody(method, body);
  return market[method]?.(...argumentsOf(method, body)) ?? {};
}

/** Carries out the control at a path, and gives its answer. */
export async function runControl(
  simulator: ControlledSimulator,
  path: string,
  body: unknown,
): Promise<unknown> {
  if (path === '/markets') {
    checkBody('market', body);
    return { marketId: simulator.addMarket(body).marketId };
  }
  if (path === '/advance') {
    checkBody('advance', body);
    await simulator.advance(isObject(body) ? (body.ms ?? body.milliseconds) : body);
    return { now: simulator.now };
  }
  const [, marketId, method] = /^\/markets\/([^/]+)\/([^/]+)$/.exec(path) ?? [];
  if (marketId !== undefined && method !== undefined) {
    return controlMarket(simulator, marketId, method, body);
  }
  throw new ControlError(
    404,
    `There is no control at ${path}. Use /markets, /markets/{id}/{method} or /advance.`,
  );
}
