import { diff, diffModels } from 'betfair-aping-gen';
import { corpusPath, corpusTest } from '../../support/corpus';
import { IDL } from '../../support/files';
import {
  dataType,
  description,
  field,
  interfaceOf,
  load,
  operation,
  SHOP,
  shop,
  sideFile,
  simpleType,
  values,
} from '../../support/idl';

const compare = (before, after) => diffModels(load(before).model, load(after).model);
const summaryOf = (before, after) =>
  compare(before, after).changes.map(({ level, rule }) => `${level} ${rule}`);

const HUE = simpleType('Hue', 'string', values('RED'));
const inner = (type) => [
  dataType('Outer', field('inner', 'list(Inner)')),
  dataType('Inner', type ? field('x', type) : ''),
  HUE,
];
const sent = (type) => shop(operation('send', 'void', field('outer', 'Outer')), ...inner(type));
const received = (type) => shop(operation('fetch', 'Outer'), ...inner(type));

test.each([
  [
    'i32',
    'i32!',
    'breaking request-field-became-mandatory',
    'additive reply-field-became-mandatory',
  ],
  ['i32!', 'i32', 'breaking request-field-became-optional', 'breaking reply-field-became-optional'],
  ['', 'i32', 'additive field-added', 'additive field-added'],
  ['', 'i32!', 'breaking mandatory-request-field-added', 'additive field-added'],
  ['i32', '', 'breaking field-removed', 'breaking field-removed'],
  ['i32', 'string', 'breaking request-type-changed', 'breaking reply-type-changed'],
  ['string', 'Hue', 'breaking request-type-changed', 'breaking reply-type-changed'],
  ['Hue', 'string', 'breaking request-type-changed', 'breaking reply-type-changed'],
  ['i32', 'i64', 'additive request-type-changed', 'additive reply-type-changed'],
  ['i64', 'i32', 'breaking request-type-changed', 'additive reply-type-changed'],
])(
  'a nested field going from %j to %j is judged by direction',
  (before, after, inRequests, inReplies) => {
    expect(summaryOf(sent(before), sent(after))).toEqual([inRequests]);
    expect(summaryOf(received(before), received(after))).toEqual([inReplies]);
  },
);

test('a type that travels both ways is judged in both, and followed to each operation', () => {
  const both = (type) =>
    shop(
      operation('send', 'void', field('outer', 'Outer')),
      operation('fetch', 'Outer'),
      operation('other', 'void'),
      ...inner(type),
    );
  expect(compare(both('i32!'), both('i32'))).toEqual({
    bump: 'major',
    changes: [
      {
        rule: 'reply-field-became-optional',
        level: 'breaking',
        path: 'Shop.Inner.x',
        message: expect.any(String),
        operations: ['fetch'],
      },
      {
        rule: 'request-field-became-optional',
        level: 'breaking',
        path: 'Shop.Inner.x',
        message: expect.any(String),
        operations: ['send'],
      },
    ],
  });
});

const limited = (maximum) => ({
  'Shop.xml': SHOP,
  'services.json': sideFile({ operations: { getItem: { limits: { id: { maximum } } } } }),
});
const exception = (prefix, id) =>
  shop(
    `<exceptionType name="Oops" prefix="${prefix}">${field('errorCode', 'string', `<validValues><value id="${id}" name="A"/></validValues>`)}</exceptionType>`,
  );

test.each([
  [shop(), shop(operation('a', 'void')), 'additive operation-added', 'breaking operation-removed'],
  [shop(), shop(HUE), 'additive type-added', 'breaking type-removed'],
  [shop(), shop('<event name="Tick"/>'), 'additive event-added', 'breaking event-removed'],
  [
    shop(),
    { 'a.xml': shop(), 'b.xml': interfaceOf('More') },
    'additive interface-added',
    'breaking interface-removed',
  ],
  [
    shop(HUE),
    shop(simpleType('Hue', 'string', values('RED', 'TAN'))),
    'additive enum-value-added',
    'breaking enum-value-removed',
  ],
  [limited(5), limited(9), 'additive limit-loosened', 'breaking limit-tightened'],
  [shop(HUE), shop(dataType('Hue')), 'breaking type-kind-changed', 'breaking type-kind-changed'],
  [
    exception('A', 1),
    exception('B', 1),
    'breaking exception-prefix-changed',
    'breaking exception-prefix-changed',
  ],
  [exception('A', 1), exception('A', 2), 'breaking enum-id-changed', 'breaking enum-id-changed'],
  [shop(), shop().replace('1.0.0', '2.0.0'), 'breaking route-changed', 'breaking route-changed'],
  [shop(), shop(description('New.')), 'docs description-changed', 'docs description-changed'],
])(
  'change %# and its reverse have their rules, and set the bump',
  (before, after, forwards, backwards) => {
    expect(summaryOf(before, after)).toEqual([forwards]);
    expect(summaryOf(after, before)).toEqual([backwards]);
    expect(compare(before, after).bump).toBe(
      { breaking: 'major', additive: 'minor', docs: 'patch' }[forwards.split(' ')[0]!],
    );
  },
);

test('re-ordering and reformatting are no change', () => {
  const [a, b] = [field('a', 'map(string,i32)'), field('b', 'i32')];
  const before = shop(
    description('One two.'),
    dataType('A', a, b),
    simpleType('E', 'string', values('X', 'Y')),
  );
  const after = shop(
    simpleType('E', 'string', values('Y', 'X')),
    dataType('A', b, a.replace(',', ' , ')),
    description(' One\n two.'),
  );
  expect(compare(before, after)).toEqual({ bump: 'none', changes: [] });
});

describe("Betfair's editions", () => {
  const edition = (name) => ({ idl: [corpusPath('idl', name)], errata: false as const });
  const levelsOf = ({ changes }, wanted) =>
    changes.filter(({ rule }) => rule === wanted).map(({ level }) => level);

  corpusTest('19 operations were added since 2014, and going back breaks them', () => {
    // Whether features survive is tested elsewhere, and takes the compiler.
    const options = { without: ['all'] };
    expect(
      levelsOf(diff(edition('2014'), edition('published'), options), 'operation-added'),
    ).toEqual(Array(19).fill('additive'));
    expect(
      levelsOf(diff(edition('published'), edition('2014'), options), 'operation-removed'),
    ).toEqual(Array(19).fill('breaking'));
  });

  corpusTest.each([undefined, false] as const)(
    'ours differs from the published one in docs alone (errata: %s)',
    (errata) => {
      const { bump, changes } = diff({ ...edition('published'), errata }, { idl: [IDL], errata });
      expect([bump, ...new Set(changes.map(({ level }) => level))]).toEqual(['patch', 'docs']);
    },
  );
});
