import { join } from 'node:path';
import { ROOT } from '../support/files';
import { nativeRequire } from '../support/native.cjs';

const tool = (name: string) => nativeRequire(join(ROOT, 'test/released/tools', name));
const { findBreaks } = tool('find-breaks.mjs');
const { releasedDeclarations } = tool('releases.mjs');

const RELEASE_3 = releasedDeclarations(3);

/** Release 3 with one piece of text replaced, in the first file that has it. */
function edited(before: string | RegExp, after: string) {
  const [path, text] = Object.entries<string>(RELEASE_3.files).find(
    ([, one]) => one.replace(before, after) !== one,
  )!;
  return { ...RELEASE_3, files: { ...RELEASE_3.files, [path]: text.replace(before, after) } };
}

test('a release is compatible with itself', () => {
  expect(findBreaks(RELEASE_3, RELEASE_3)).toEqual([]);
});

test('it finds what release 3 broke of release 2', () => {
  expect(findBreaks(releasedDeclarations(2), RELEASE_3)).toEqual(
    expect.arrayContaining([
      'betfair-aping/stream: StreamUpdate.isImage is new and required',
      'betfair-aping/testing: Result.winners is now optional',
      'betfair-aping/testing: Simulator.advance() cannot be read as before: it was void, and is Promise<void>',
      expect.stringMatching(
        /^betfair-aping\/testing: SimulatorOptions.demo cannot be read .*"live"/,
      ),
    ]),
  );
});

describe('it fails on a deliberate break', () => {
  test.each<[string, string | RegExp, string, string]>([
    [
      'an export is removed',
      "export { profitIfWins } from './profit';",
      '',
      'profitIfWins is gone',
    ],
    [
      'a class is exported as a type',
      'export { BacktestError }',
      'export type { BacktestError }',
      'BacktestError is no longer a value',
    ],
    [
      'built: a new field is required',
      'interface WantedOrder {',
      '$& tag: string;',
      'WantedOrder.tag is new and required',
    ],
    [
      'built: a field becomes required',
      'tickMs?:',
      'tickMs:',
      'UpdatesOptions.tickMs is now required',
    ],
    [
      'built: an optional field is removed',
      'maxOrderLiability?: number | undefined;',
      '',
      'RiskLimits.maxOrderLiability is gone',
    ],
    [
      'built: a field takes less',
      'latencyMs?: number | Partial<Latency>',
      'latencyMs?: Partial<Latency>',
      'BacktestOptions.latencyMs cannot be given',
    ],
    [
      'built: a field becomes read-only',
      'tickMs?:',
      'readonly tickMs?:',
      'UpdatesOptions.tickMs is now read-only',
    ],
    [
      'read: a field becomes optional',
      'removed: string[];\n    publishTime',
      'removed?: string[];\n    publishTime',
      'StreamUpdate.removed is now optional',
    ],
    [
      'read: a union gains a member',
      "'done' | 'none' |",
      "'late' | $&",
      'InstructionEffect cannot be read',
    ],
    [
      'read: a member of a class is removed',
      'get hasLimitedAccess(): boolean;',
      '',
      'BetfairClient.hasLimitedAccess is gone',
    ],
    [
      'read: a member becomes private',
      '    halt(): void;',
      '    private halt;',
      'BetfairClient.halt is gone',
    ],
    [
      'read: an enum loses a value',
      /readonly MARKET_AT_THE_CLOSE: [^;]*;/,
      '',
      'MARKET_AT_THE_CLOSE is gone',
    ],
    [
      'read: a field deep in a reply changes',
      /(interface AccountFundsResponse \{[^}]*exposure\??): number/,
      '$1: string',
      'AccountFundsResponse.exposure cannot be read',
    ],
    [
      'called: a result is no longer void',
      '    halt(): void;',
      '    halt(): Promise<void>;',
      'BetfairClient.halt() cannot be read',
    ],
    [
      'called: a new argument is required',
      'setSessionToken(token: string)',
      'setSessionToken(token: string, owner: string)',
      'setSessionToken needs more arguments',
    ],
    [
      'called: an optional argument is removed',
      'keepAlive(options?: CallOptions)',
      'keepAlive()',
      'keepAlive takes fewer arguments',
    ],
    [
      "called: a method's parameter narrows",
      'setSessionToken(token: string)',
      'setSessionToken(token: `t${string}`)',
      'setSessionToken(token) cannot be given',
    ],
    [
      'called: an option of an inline type is removed',
      /(function hedge.*\n) *market\?: MarketKind \| undefined;/,
      '$1',
      'market is gone',
    ],
    [
      'called: a constructor needs more',
      'constructor(min: number, bands: readonly Band[])',
      'constructor(min: number, bands: readonly Band[], max: number)',
      'PriceLadder needs more arguments',
    ],
    [
      'called: a type parameter narrows',
      'function withVirtualBets<Book extends PricedBook>',
      'function withVirtualBets<Book extends PricedBook & { id: 1 }>',
      'withVirtualBets<Book>.id is new and required',
    ],
    [
      'called: a helper of a generic type changes',
      '? Item : never : never;',
      '? never : Item : never;',
      'Projected cannot be read',
    ],
    [
      'implemented: an interface gains a method',
      'interface Clock {',
      '$& tick(): void;',
      'Clock.tick is new and required',
    ],
    [
      'implemented: a callback must return something',
      "onLogin?: ((login: Omit<LoginResult, 'sessionToken'>) => unknown)",
      "onLogin?: ((login: Omit<LoginResult, 'sessionToken'>) => boolean)",
      'ClientOptions.onLogin() cannot be given',
    ],
    [
      'implemented: a callback is given less',
      'onDrift?: ((drift: Drift) => unknown) | undefined;\n    onRequest',
      'onDrift?: ((drift: Drift | string) => unknown) | undefined;\n    onRequest',
      'ClientOptions.onDrift(drift) cannot be read',
    ],
    [
      'built: a field stops taking undefined',
      'tickMs?: number | undefined',
      'tickMs?: number',
      'UpdatesOptions.tickMs no longer takes undefined',
    ],
    [
      'read: an optional field may be undefined',
      'lastLoginDate?: string',
      '$& | undefined',
      'LoginResult.lastLoginDate may now be undefined',
    ],
    [
      'built: a table takes only some keys',
      /(currencyRates\?): [^;]*;/,
      '$1: { EUR?: number };',
      'SimulatorOptions.currencyRates[] is gone',
    ],
    [
      'built: a table becomes read-only',
      /(interface RunnerSpec [^}]*metadata\?): (Record<[^>]*>)/,
      '$1: Readonly<$2>',
      'RunnerSpec.metadata[] is now read-only',
    ],
    [
      'built: an interface gains an index',
      'interface SkippedRow {',
      '$& [key: string]: unknown;',
      'SkippedRow has a new index signature',
    ],
    [
      'called: a class becomes abstract',
      'declare class MarketCache',
      'declare abstract class MarketCache',
      'MarketCache is now abstract',
    ],
    [
      'called: a method needs its this',
      'indexOf(price: number)',
      'indexOf(this: PriceLadder, price: number)',
      'PriceLadder.indexOf now needs a this',
    ],
    [
      'extended: a method becomes a property',
      '    halt(): void;',
      '    halt: () => void;',
      'BetfairClient.halt was a method, and is a property',
    ],
    [
      'implemented: a method is given more',
      /(interface TokenStore [^}]*set\(token: )/,
      '$1null | ',
      'TokenStore.set(token) cannot be read',
    ],
    [
      'implemented: a method gains an overload',
      'interface Clock {',
      "$& now(unit: 'iso'): string;",
      'Clock.now has a new signature',
    ],
    [
      'read: a key spreads in a union',
      /(type Offer = \{ *\n[^]*?)liability: number;/,
      '$1liability: number; price?: number;',
      'Offer.price is now in more members',
    ],
    [
      'called: a function gains a last overload',
      /export declare function timeZoneOf.*;/,
      '$& export declare function timeZoneOf(code: number): number;',
      'timeZoneOf(',
    ],
    [
      'called: a result becomes void',
      /(interface TokenStore [^}]*set\(token: [^)]*\)): unknown/,
      '$1: void',
      'TokenStore.set() is now void',
    ],
    [
      'called: a result becomes any',
      /(function profitIfWins\(.*\)): .*;/,
      '$1: any;',
      'profitIfWins() is now any',
    ],
    [
      'read: an alias becomes an interface',
      /export type RunnerMetadata = ([^]*?);\n(?=\S)/,
      'type Known = $1; export interface RunnerMetadata extends Known {}\n',
      'RunnerMetadata is now an interface',
    ],
    [
      'implemented: a method becomes a property',
      /(interface Clock [^}]*)now\(\): number/,
      '$1now: () => number',
      'Clock.now was a method',
    ],
    [
      'the generator: an option is removed',
      'revision?: string;',
      '',
      'betfair-aping-gen: Edition.revision is gone',
    ],
  ])('%s', (_kind, before, after, message) => {
    expect(findBreaks(RELEASE_3, edited(before, after))).toContainEqual(
      expect.stringContaining(message),
    );
  });

  test('only the lost member of a union is named', () => {
    expect(
      findBreaks(RELEASE_3, edited(/(type Fault = [^]*?)times\?: [^;]*;/, '$1')),
    ).not.toContainEqual(expect.stringMatching(/Fault\.(when|ms) /));
  });

  test('a subpath is removed', () => {
    const { 'betfair-aping/market': _gone, ...entries } = RELEASE_3.entries;
    expect(findBreaks(RELEASE_3, { ...RELEASE_3, entries })).toContain(
      'betfair-aping/market: worstCase is gone',
    );
  });
});

describe('it lets an addition pass', () => {
  test.each<[string, string | RegExp, string]>([
    ['an optional field', 'interface WantedOrder {', '$& tag?: string;'],
    [
      'a method of the client',
      '    halt(): void;',
      '$& holdTime<Value>(work: Promise<Value>): Promise<Value>;',
    ],
    [
      'a method of the fake',
      '    expireSessions(): void;\n    setLoginStatus',
      '    forget(): void;\n$&',
    ],
    [
      'an optional argument',
      'setSessionToken(token: string)',
      'setSessionToken(token: string, owner?: string)',
    ],
    [
      'a wider parameter',
      'setSessionToken(token: string)',
      'setSessionToken(token: string | Uint8Array)',
    ],
    ['a value of an enum', /readonly MARKET_AT_THE_CLOSE: [^;]*;/, '$& readonly NEW: "NEW";'],
    ['a renamed helper type', /\bMenuNodeBase\b/g, 'NamedNode'],
  ])('%s', (_kind, before, after) => {
    expect(findBreaks(RELEASE_3, edited(before, after))).toEqual([]);
  });
});
