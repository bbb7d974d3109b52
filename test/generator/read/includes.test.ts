import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { times } from '../../support/async';
import { tempFolder } from '../../support/files';
import {
  dataType,
  field,
  ITEM,
  load,
  operation,
  problemsOf,
  shop,
  simpleType,
  values,
} from '../../support/idl';

const include = (href) => `<xi:include xmlns:xi="http://www.w3.org/2001/XInclude" href="${href}"/>`;
const shared = (...children) => `<sharedTypes>\n${children.join('\n')}</sharedTypes>`;

test('shared types and single types are included, each once, relative to the including file', () => {
  const { api } = load({
    'Shop.xml': shop(
      operation('getItem', 'Item'),
      include('my%20parts/all.inc'),
      include('item.xml'),
    ),
    'my parts/all.inc': shared(simpleType('Size', 'string', values('S')), include('../item.xml')),
    'item.xml': ITEM,
  });
  expect([...api.simpleTypes, ...api.dataTypes].map(({ name }) => name)).toEqual(['Size', 'Item']);
});

test('a problem in an included file is placed there', () => {
  expect(
    problemsOf({
      'Shop.xml': shop(include('a.inc')),
      'a.inc': shared(dataType('A', field('a', 'Missing'))),
    }),
  ).toEqual(['a.inc:2:20: error: undefined type "Missing"']);
});

test('a cycle is named', () => {
  const tree = {
    'Shop.xml': shop(include('a.inc')),
    'a.inc': shared(include('b.inc')),
    'b.inc': shared(include('a.inc')),
  };
  expect(problemsOf(tree)).toEqual([
    'b.inc:2:1: error: include cycle: Shop.xml -> a.inc -> b.inc -> a.inc',
  ]);
});

test('a missing include is one error, not one for each type it held', () => {
  expect(problemsOf(shop(operation('getItem', 'Item'), include('gone.inc')))).toEqual([
    'Shop.xml:3:1: error: the included file "gone.inc" does not exist',
  ]);
});

test.each(['../item.inc', '..%2Fitem.inc', 'link.inc', 'ABSOLUTE', 'file://ABSOLUTE'])(
  'the include %s may not leave the folder',
  (href) => {
    const outside = tempFolder({ 'item.inc': ITEM });
    const root = tempFolder({
      'item.inc': ITEM,
      'idl/Shop.xml': shop(include(href.replace('ABSOLUTE', join(outside, 'item.inc')))),
    });
    symlinkSync('../item.inc', join(root, 'idl', 'link.inc'));
    expect(problemsOf({}, join(root, 'idl'))).toEqual([
      expect.stringContaining("outside the input's folder"),
    ]);
  },
);

test('the depth and number of includes are limited', () => {
  const chain = times(20, (index) => [`${index}.inc`, shared(include(`${index + 1}.inc`))]);
  expect(problemsOf({ 'Shop.xml': shop(include('0.inc')), ...Object.fromEntries(chain) })).toEqual([
    expect.stringContaining('limit of 16'),
  ]);
  expect(
    problemsOf({ 'Shop.xml': shop(...times(1001, () => include('a.inc'))), 'a.inc': ITEM }),
  ).toEqual([expect.stringContaining('limit of 1000')]);
});
