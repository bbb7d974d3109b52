import { InputError, parse } from 'betfair-aping-gen';
import fc from 'fast-check';
import { renderPackage } from '../../../generator/emit/render';
import { IDL, readText, tempFolder, writeTree } from '../../support/files';

const SPLINTERS = [
  ...[
    '<',
    '>',
    '/>',
    '</',
    '"',
    "'",
    '&',
    '&#0;',
    '&#xD800;',
    '<!--',
    '-->',
    '<![CDATA[',
    ']]>',
    '<?',
    '?>',
    '<!DOCTYPE ',
    '<!',
  ],
  ...[
    '\0',
    '\ufeff',
    '(',
    ')',
    ',',
    'list(',
    'void',
    '__proto__',
    ' __proto__="x"',
    '<__proto__/>',
    '<constructor/>',
    '<a/>',
    '<x:include/>',
  ],
];

function mutationsOf(text: string) {
  const starts = [...text.matchAll(/[<>"]/g)].map(({ index }) => index + 1);
  const edit = fc.tuple(
    fc.oneof(fc.nat(text.length), fc.constantFrom(...starts)),
    fc.oneof(fc.constant(0), fc.nat(200)),
    fc.oneof(fc.constantFrom('', ...SPLINTERS), fc.string()),
  );
  return fc
    .array(edit, { minLength: 1, maxLength: 3 })
    .map((edits) =>
      edits.reduce(
        (result, [at, cut, insert]) => result.slice(0, at) + insert + result.slice(at + cut),
        text,
      ),
    );
}

test.each([
  ['HeartbeatAPING.xml', 1500],
  ['errata.json', 150],
  ['services.json', 150],
])('a mutated %s renders, or is refused with positions', (name, numRuns) => {
  const folder = tempFolder({ 'HeartbeatAPING.xml': readText(IDL, 'HeartbeatAPING.xml') });
  const outcomes = new Set<string>();
  fc.assert(
    fc.property(mutationsOf(readText(IDL, name)), (text) => {
      writeTree(folder, { [name]: text });
      try {
        renderPackage(parse({ idl: [folder] }).model, {
          packageName: 'name',
          packageVersion: '1.0.0',
        });
        outcomes.add('rendered');
      } catch (error: any) {
        if (!(error instanceof InputError)) throw error;
        expect(error.message).toMatch(/^(.+:\d+:\d+: (error|warning): .+(\n|$))+$/);
        outcomes.add('refused');
      }
    }),
    { numRuns },
  );
  expect([...outcomes].sort()).toEqual(['refused', 'rendered']);
});
