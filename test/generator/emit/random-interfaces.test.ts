import fc from 'fast-check';
import {
  dataType,
  description,
  escapeXml,
  field,
  interfaceOf,
  operation,
  simpleType,
  values,
} from '../../support/idl';
import { generatedFrom } from '../../support/packages';

const AWKWARD =
  `Event Date Error Record Promise Object Array Partial Exclude ReadonlySet AsyncGenerator Symbol
  class default async await enum type undefined null number any never this constructor prototype
  __proto__ toString valueOf hasOwnProperty then name message length value item key params options
  service shapes operations Operations Operation Service Caller CallOptions Schema ShapeTable
  ServiceException isObject isList present fieldOf field0 exports require globalThis definition
  A a AInput ASchema ARequest AParameters isA 1st 007 a-b a_b a$b é 名前 it's a"b \\ \${x} {{x}} *`.split(
    /\s+/,
  );

const name = fc.constantFrom(...AWKWARD);
const names = (minLength, maxLength) => fc.uniqueArray(name, { minLength, maxLength });
const prose = fc
  .string({
    unit: fc.constantFrom(
      '*/',
      '/*',
      '`',
      '@see',
      '\\',
      '\n\n',
      '\u2028',
      '{{',
      '${',
      '<',
      ' ',
      'a',
    ),
  })
  .map(description);
const each = <Item>(items: string[], make: (item: string) => fc.Arbitrary<Item>) =>
  fc.tuple(...items.map(make));

function typeOver(declared: string[], keys: string[]) {
  const leaf = fc.constantFrom(
    'string',
    'bool',
    'byte',
    'i32',
    'i64',
    'float',
    'double',
    'dateTime',
    'anyType',
    ...declared,
    ...declared,
  );
  const wrapper = fc.constantFrom(
    'list(',
    'set(',
    ...['string', 'i32', ...keys].map((key) => `map(${key},`),
  );
  return fc
    .tuple(leaf, fc.array(wrapper, { maxLength: 2 }))
    .map(([inner, wrappers]) => wrappers.join('') + inner + ')'.repeat(wrappers.length));
}

const children = names(7, 7).chain(([enumName, alias, exception, ...records]) => {
  const type = typeOver([enumName!, alias!, ...records], [enumName!]);
  const enumValues = names(1, 4).map((all) => values(...all));
  const oneField = (fieldName) =>
    fc.oneof(
      {
        weight: 5,
        arbitrary: fc
          .tuple(type, fc.constantFrom('', '!'), prose)
          .map(([text, flag, inner]) => field(fieldName, text + flag, inner)),
      },
      { weight: 1, arbitrary: enumValues.map((inner) => field(fieldName, 'string', inner)) },
    );
  const fields = names(0, 4).chain((all) => each(all, oneField));
  return fc.tuple(
    prose,
    enumValues.map((inner) => simpleType(enumName!, 'string', inner)),
    typeOver([enumName!, ...records], [enumName!]).map((text) => simpleType(alias!, text)),
    fields.map(
      (all) =>
        `<exceptionType name="${escapeXml(exception!)}" prefix="X">${all.join('')}</exceptionType>`,
    ),
    fc
      .tuple(name, fields)
      .map(([event, all]) => `<event name="${escapeXml(event)}">${all.join('')}</event>`),
    each(records, (record) => fields.map((all) => dataType(record, ...all))),
    names(0, 3).chain((all) =>
      each(all, (method) =>
        fc
          .tuple(type, fields)
          .map(([result, parameters]) => operation(method, result, ...parameters)),
      ),
    ),
  );
});

test('random interfaces with awkward names compile and load', async () => {
  // Many interfaces to a package, because starting the compiler is the slow part.
  const packages = names(25, 25).chain((all) =>
    each(all, (api) => children.map((parts) => interfaceOf(api, ...parts.flat()))),
  );
  await fc.assert(
    fc.asyncProperty(packages, async (files) => {
      const { connect } = await generatedFrom(
        Object.fromEntries(files.map((xml, index) => [`${index}.xml`, xml])),
      );
      const members = Object.keys((await connect()).client);
      expect(members.filter((name) => name !== 'clock')).toHaveLength(files.length);
    }),
    { numRuns: 3, endOnFailure: true },
  );
});
