import { parse } from 'betfair-aping-gen';
import { times } from '../../support/async';
import { corpusPath, corpusTest } from '../../support/corpus';
import { IDL } from '../../support/files';
import {
  dataType,
  field,
  ITEM,
  load,
  operation,
  problemsOf,
  SHOP,
  shop,
  simpleType,
  values,
  without,
} from '../../support/idl';

const primitive = (name) => ({ kind: 'primitive', name });

test('an operation is read with its types, flags, texts and positions', () => {
  const { model, api } = load(
    shop(
      '<operation name="find" since="1.2"><description>One\n  line.\n\n  Two.</description><parameters>',
      `<request>${field('by', 'map(string, list(set(Item)))!')}${field('limit', 'i32')}</request>`,
      '<response type="void"/><exceptions><exception type="Oops"/></exceptions></parameters></operation>',
      ITEM,
      `<exceptionType name="Oops" prefix="OOP">${field('errorCode', 'string', '<validValues><value id="7" name="BAD"/></validValues>')}</exceptionType>`,
    ),
  );
  expect(model.version).toBe(1);
  expect(api.operations).toMatchObject([
    {
      name: 'find',
      since: '1.2',
      description: 'One line.\n\nTwo.',
      position: { line: 2, column: 1 },
      parameters: [
        {
          mandatory: true,
          position: { line: 6, column: 10 },
          type: {
            kind: 'map',
            key: primitive('string'),
            item: { kind: 'list', item: { kind: 'set', item: { kind: 'named', name: 'Item' } } },
          },
        },
        { mandatory: false, type: primitive('i32') },
      ],
      response: { type: primitive('void') },
      exceptions: [{ name: 'Oops' }],
      settings: { reads: false },
    },
  ]);
  expect(api.exceptions).toMatchObject([
    { prefix: 'OOP', fields: [{ type: { name: 'Oops.errorCode' } }] },
  ]);
  expect(api.simpleTypes).toMatchObject([
    { name: 'Oops.errorCode', inline: true, values: [{ name: 'BAD', id: 7 }] },
  ]);
});

test('every problem of every file is reported in one run', () => {
  const problems = problemsOf({
    'a.xml': shop(
      operation('get', 'Itme'),
      ITEM,
      ITEM,
      '<datatype name="B"/>',
      dataType('C', field('a', 'i32'), field('a', 'i32')),
    ),
    'b.xml': '<interface name="Other"><a></interface>',
  });
  expect(problems).toEqual([
    'a.xml:2:54: error: undefined type "Itme"; did you mean "Item"?',
    'a.xml:4:1: error: duplicate type "Item", also declared at a.xml:3:1',
    'a.xml:5:1: error: unknown element <datatype> in <interface>; did you mean "dataType"?',
    expect.stringMatching(/^a.xml:6:\d+: error: duplicate field "a"/),
    expect.stringMatching(/^b.xml:1:28: error: malformed XML/),
  ]);
});

test.each([
  [SHOP.replace('mandatory', 'manditory'), /did you mean "mandatory"/],
  [SHOP.replace('"true"', '"yes"'), /should be true or false/],
  [shop('<dataType/>'), /needs a "name"/],
  [shop(dataType('A', ...times(501, (index) => field(`f${index}`, 'i32')))), /limit of 500/],
  [shop(dataType('string')), /built-in type/],
  [shop(dataType('A', field('a', 'list(i32'))), /cannot read the type/],
  [shop(dataType('A', field('a', 'void'))), /void can only/],
  [shop(dataType('A', field('a', 'map(A,i32)'))), /key must be a single value/],
  [shop(simpleType('A', 'B'), simpleType('B', 'list(A)')), /A -> B -> A/],
  [shop(simpleType('A', 'string', values('X', 'X'))), /duplicate value "X"/],
  [shop(operation('a', 'void'), operation('a', 'void')), /duplicate operation/],
  [
    SHOP.replace('</parameters>', '<exceptions><exception type="Oops"/></exceptions>$&'),
    /undefined exception "Oops"/,
  ],
])('mistake %# is named', (xml, message) => {
  expect(problemsOf(xml)).toEqual([expect.stringMatching(message)]);
});

describe('our edition of the XML', () => {
  const { model } = parse({ idl: [IDL], errata: false });
  const all = (key) => model.interfaces.flatMap((api) => api[key]);

  test('has every definition, each with a description', () => {
    const declared = all('simpleTypes').filter(({ inline }) => !inline);
    expect(
      [all('operations'), all('dataTypes'), declared, all('exceptions')].map(
        ({ length }) => length,
      ),
    ).toEqual([49, 82, 52, 3]);
    const owners = ['operations', 'dataTypes', 'simpleTypes', 'exceptions'].flatMap(all);
    const members = owners.flatMap(
      (owner) => owner.parameters ?? owner.fields ?? owner.values ?? [],
    );
    expect(
      [...owners, ...members].filter(({ description }) => !description).map(({ name }) => name),
    ).toEqual([]);
  });

  test('fits its errata and services with no warning', () => {
    expect(parse({ idl: [IDL] }).warnings).toEqual([]);
  });

  corpusTest("equals Betfair's apart from descriptions and positions", () => {
    const published = parse({ idl: [corpusPath('idl', 'published')], errata: false }).model;
    expect(without(model, 'description', 'position')).toEqual(
      without(published, 'description', 'position'),
    );
  });
});
