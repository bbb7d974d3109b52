import { BetfairClient } from 'betfair-aping';
import { marked } from 'marked';
import type * as TypeScript from 'typescript';
import { rejection, times } from '../../support/async';
import {
  dataType,
  description,
  field,
  interfaceOf,
  operation,
  shop,
  simpleType,
  values,
} from '../../support/idl';
import { nativeRequire } from '../../support/native.cjs';
import { generatedFrom } from '../../support/packages';
import { always, fault, resultFor } from '../../support/plain-server';

const ts: typeof TypeScript = nativeRequire('typescript');

const PROSE = '*/ `code` ${x} {{x}} <b>&lt; @deprecated [a](b) *c* _d_ | \\ {@link e}';
const WIRE_VALUES = [
  'true',
  '007',
  '1e3',
  'NH Flat',
  ' padded ',
  "it's",
  '"',
  '\\',
  '__proto__',
  'constructor',
];
const FIELDS = [
  'async',
  'default',
  'constructor',
  '__proto__',
  'toString',
  'with-dash',
  '1st',
  'é',
];
const TYPES = [
  'Event',
  'Date',
  'Error',
  'Record',
  'Promise',
  'Object',
  'Array',
  'class',
  'Schema',
  'isObject',
];
const BASE_MEMBERS = Object.getOwnPropertyNames(Object.getPrototypeOf(BetfairClient.prototype));

const AWKWARD = shop(
  description(PROSE),
  operation('echo', 'Odd', field('odd', 'Odd!')),
  operation('walk', 'Tree', field('tree', 'Tree!')),
  operation('then', 'void'),
  operation('constructor', 'void'),
  operation('builtIns', 'All', field('all', 'All!')),
  dataType(
    'Odd',
    description(PROSE),
    field('mode', 'Mode', `<description><![CDATA[${PROSE}]]></description>`),
    ...FIELDS.map((name) => field(name, 'string')),
  ),
  simpleType('Mode', 'string', values(...WIRE_VALUES)),
  dataType('Tree', field('children', 'list(Tree)'), field('leaf', 'Leaf')),
  dataType('Leaf', field('tree', 'Tree')),
  ...TYPES.map((name) => dataType(name, field('at', 'dateTime'), field('by', 'map(string,i32)'))),
  dataType('All', ...TYPES.map((name) => field(name, name))),
  ...['EchoRequest', 'OddSchema', 'ShopClient'].map((name) =>
    dataType(name, field('declared', 'bool!')),
  ),
  dataType('Wide', ...times(500, (index) => field(`field${index}`, 'list(string)'))),
  simpleType('Long', 'string', values(...times(3000, String))),
);

const WHOLE_FORMAT = interfaceOf(
  'RaceCardAPING',
  '<authors><author name="Someone"/></authors><extensions><path>/x</path></extensions>',
  `<operation name="get"><parameters><request>${field('sort', 'string', values('UP'))}${field('bag', 'Bag')}</request>`,
  `<response type="list(string)">${values('A', 'B')}</response></parameters><consumers><product name="x"/></consumers></operation>`,
  operation('bag', 'Bag'),
  operation('ping', 'void'),
  operation('follow', 'Bag').replace('>', ' connected="true">'),
  `<event name="Tick">${field('at', 'dateTime!')}</event>`,
  dataType(
    'Bag',
    field('b', 'byte'),
    field('f', 'float'),
    field('any', 'anyType'),
    field('byId', 'map(i32,bool)'),
    field('byHue', 'map(Hue,Count)'),
  ),
  simpleType('Hue', 'string', values('RED')),
  simpleType('Count', 'i64'),
  `<exceptionType name="Oops" prefix="OOP">${field('why', 'string', values('LATE'))}${field('message', 'i32')}${field('bag', 'Bag')}</exceptionType>`,
);

let generated: Awaited<ReturnType<typeof generatedFrom>>;
beforeAll(async () => {
  const others = [...BASE_MEMBERS, 'testing', 'Index'].map((name) => [
    `${name}.xml`,
    interfaceOf(name),
  ]);
  generated = await generatedFrom(
    { 'Shop.xml': AWKWARD, 'RaceCard.xml': WHOLE_FORMAT, ...Object.fromEntries(others) },
    { packageName: '@me/client' },
  );
});

const echoing = (request) => resultFor(request, Object.values(request.json.params)[0]);

describe('a description stays text', () => {
  test('in code', () => {
    const source = ts.createSourceFile(
      'types.ts',
      generated.text['src/shop/types.ts']!,
      ts.ScriptTarget.Latest,
      true,
    );
    const odd = source.statements
      .filter(ts.isInterfaceDeclaration)
      .find(({ name }) => name.text === 'Odd')!;
    for (const node of [odd, odd.members[0]!]) {
      const [doc] = ts.getJSDocCommentsAndTags(node) as TypeScript.JSDoc[];
      expect(doc?.tags).toBeUndefined();
      expect((doc?.comment as string).replace(/\\([/@])/g, '$1')).toBe(PROSE);
    }
  });

  test('in Markdown', () => {
    const html = marked.parse(generated.text['reference/shop.md']!) as string;
    const escaped = PROSE.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
    expect(html.split(escaped)).toHaveLength(4);
  });
});

test('awkward field names keep their wire spelling, and absent ones stay absent', async () => {
  const { client, requests } = await generated.connect(echoing);
  const json = JSON.stringify(Object.fromEntries(FIELDS.map((name) => [name, 'x'])));
  expect(JSON.stringify(await client.shop.echo({ odd: JSON.parse(json) }))).toBe(json);
  expect(JSON.stringify(await client.shop.echo({ odd: {} }))).toBe('{}');
  expect(requests[0]?.body).toContain(json);
});

test('enum values are kept exactly', async () => {
  const { client } = await generated.connect(echoing);
  const { Mode } = generated.importModule('./shop');
  expect(Object.entries(Mode).sort()).toEqual(WIRE_VALUES.map((value) => [value, value]).sort());
  for (const mode of WIRE_VALUES)
    expect(await client.shop.echo({ odd: { mode } })).toEqual({ mode });
});

test('types named as built-ins work', async () => {
  const { client } = await generated.connect(echoing);
  const all = (at) => Object.fromEntries(TYPES.map((name) => [name, { at }]));
  expect(await client.shop.builtIns({ all: all(new Date(0)) })).toEqual(
    all('1970-01-01T00:00:00.000Z'),
  );
});

test('a declared name wins over a derived one', () => {
  expect(generated.text['src/shop/types.ts']).toContain(
    'export interface EchoRequest {\n  declared: boolean;',
  );
  expect(generated.text['src/shop/requests.ts']).toContain('export interface EchoRequest_ {');
  expect(Object.keys(generated.importModule('./shop'))).toEqual(
    expect.arrayContaining(['OddSchema_', 'OddSchemaSchema', 'ShopClient_']),
  );
});

test("no operation or interface replaces one of the client's own members", async () => {
  const { client, requests } = await generated.connect();
  await client.shop.then_();
  expect(requests[0]?.json.method).toBe('Shop/v1.0/then');
  expect(
    BASE_MEMBERS.filter(
      (name) => Object.hasOwn(client, name) || !Object.hasOwn(client, `${name}_`),
    ),
  ).toEqual([]);
});

test('recursive types are validated, and a cyclic value is refused', async () => {
  const { client } = await generated.connect(echoing);
  const tree: any = { children: [{ leaf: { tree: { children: [] } } }] };
  expect(await client.shop.walk({ tree })).toEqual(tree);
  await expect(client.shop.walk({ tree: { leaf: { tree: { children: 1 } } } })).rejects.toThrow(
    'tree.leaf.tree.children',
  );
  tree.children.push(tree, tree);
  await expect(client.shop.walk({ tree })).rejects.toThrow('contains itself');
});

describe('the rest of the format', () => {
  const bag = { b: -128, f: 1.5, any: [{ a: null }], byId: { 7: true }, byHue: { RED: 1 } };

  test('an interface that services.json does not list is called by convention, as one that writes', async () => {
    const { client, requests } = await generated.connect(always(['A']));
    expect(await client.raceCard.get({ sort: 'UP', bag })).toEqual(['A']);
    expect(requests[0]).toMatchObject({
      url: '/exchange/raceCard/json-rpc/v1',
      json: { method: 'RaceCardAPING/v1.0/get', params: { bag } },
    });
    const failing = await generated.connect(fault('DSC-0005', -32603, 500));
    expect(await rejection(failing.client.raceCard.get())).toMatchObject({
      name: 'OutcomeUnknownError',
    });
  });

  test('bytes, map keys and inline enums are checked both ways', async () => {
    const wrong = { b: 128, byId: { x: true }, byHue: { BLUE: 1 } };
    const { client } = await generated.connect(always(wrong));
    const pathsOf = async (call) => (await rejection(call)).issues.map(({ path }) => path);
    expect(await pathsOf(client.raceCard.get({ sort: 'DOWN', bag: wrong }))).toEqual([
      'sort',
      'bag.b',
      'bag.byId.x',
      'bag.byHue.BLUE',
    ]);
    expect(await pathsOf(client.raceCard.bag())).toEqual(['b', 'byId.x', 'byHue.BLUE']);
  });

  test.each(['json-rpc', 'rest'])('void is undefined over %s', async (protocol) => {
    const respond = (request, response) =>
      protocol === 'rest' ? void response.end() : resultFor(request, null);
    expect(
      await (await generated.connect(respond, { protocol })).client.raceCard.ping(),
    ).toBeUndefined();
  });

  test('an exception carries whatever parameters it declares', async () => {
    const parameters = { why: 'LATE', message: 7, bag };
    const { client } = await generated.connect(
      fault('OOP-0001', -32099, 400, { exceptionname: 'Oops', Oops: parameters }),
    );
    const error = await rejection(client.raceCard.ping());
    expect(error).toBeInstanceOf(generated.importModule('./race-card').Oops);
    expect(error.errorCode).toBe('LATE');
    expect(error.bag).toEqual(bag);
    expect(error.parameters).toEqual(parameters);
  });

  test('events and connected operations get types and a warning, but no method', async () => {
    expect((await generated.connect()).client.raceCard.follow).toBeUndefined();
    expect(generated.text['src/race-card/types.ts']).toContain('interface Tick');
    expect(generated.text['src/race-card/requests.ts']).toContain('FollowRequest');
    expect(generated.warnings.map(({ message }) => message)).toEqual([
      expect.stringMatching(/"follow".*no method/),
      expect.stringMatching(/"Tick".*no method/),
    ]);
  });

  test("Betfair's helpers and guides are left out, and the package has its own name", () => {
    expect(generated.importModule('./index').startHeartbeat).toBeUndefined();
    expect(generated.text['README.md']).not.toMatch(/client\.sports|betfair-aping/);
    expect(JSON.parse(generated.text['package.json']!).name).toBe('@me/client');
  });
});
