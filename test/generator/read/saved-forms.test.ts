import { symlinkSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { check, parse } from 'betfair-aping-gen';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { committedPackage, IDL, readText, readTree, tempFolder } from '../../support/files';
import {
  dataType,
  field,
  ITEM,
  load,
  operation,
  problemsOf,
  SHOP,
  shop,
  without,
} from '../../support/idl';

const PROSE = 'Café: £5 & up, a < b';
const BODY = shop(
  '<description>Café: £5 &amp; up,\n  a &lt; b</description>',
  operation('getItem', 'Item', field('id', 'i64!')),
  ITEM,
);
const declared = (encoding, body = BODY) => `<?xml version="1.0" encoding="${encoding}"?>\n${body}`;
const CLEAN = declared('UTF-8');
const described = (inner) => CLEAN.replace(/(?<=<description>)[^]*(?=<\/description>)/, inner);

test.each<[string, any]>([
  ['a byte-order mark', `\ufeff${CLEAN}`],
  ['UTF-16 LE', iconv.encode(declared('UTF-16'), 'utf-16le', { addBOM: true })],
  ['UTF-16 BE', iconv.encode(declared('UTF-16'), 'utf-16be', { addBOM: true })],
  ['UTF-16 with no mark and a stale declaration', iconv.encode(CLEAN, 'utf-16le')],
  ['ISO-8859-1', iconv.encode(declared('ISO-8859-1'), 'latin1')],
  ['Windows-1252', iconv.encode(declared('windows-1252'), 'windows-1252')],
  ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
  ['CR', CLEAN.replaceAll('\n', '\r')],
  ['blank lines before the declaration', `\n \n${CLEAN}`],
  ['no declaration', BODY],
  [
    'comments',
    `${CLEAN.replaceAll('><', '><!-- <dataType name="X"> & --><').replace('Caf', 'C<!-- -->af')}<!-- end -->`,
  ],
  ['CDATA', described('Café: <![CDATA[£5 & up, a < b]]>')],
  ['character references', described('Caf&#233;: &#xA3;5 &#38; up, a &#60; b')],
  ['a DOCTYPE', declared('UTF-8', `<!DOCTYPE interface [<!ENTITY unused "]>">]>\n${BODY}`)],
  ['single quotes', CLEAN.replaceAll('"', "'")],
  ['mandatory="1"', CLEAN.replaceAll('"true"', '"1"')],
  [
    'mandatory="True"',
    CLEAN.replaceAll('"true"', '"True"').replace('type="string"', '$& mandatory="FALSE"'),
  ],
  ['.XML and spaces in the name', { 'My Shop (1).XML': CLEAN, '._Shop.xml': 'a resource fork' }],
])('%s reads as the clean file does', (_name, input) => {
  const { model, api, warnings } = load(input);
  expect(api.description).toBe(PROSE);
  expect(without(model, 'position')).toEqual(without(load(CLEAN).model, 'position'));
  expect(warnings).toEqual([]);
});

test("Windows-1252's own characters survive, with a warning when the file claims UTF-8", () => {
  const text = '“€2” – ok';
  const { api, warnings } = load(iconv.encode(described(text), 'windows-1252'));
  expect(api.description).toBe(text);
  expect(warnings).toEqual([expect.stringContaining('read as Windows-1252')]);
});

test('an escaped reference is expanded only once', () => {
  expect(load(described('&amp;lt; <![CDATA[&lt;]]>')).api.description).toBe('&lt; &lt;');
});

test('the output is the same bytes for other encodings, line ends, names, places and orders', async () => {
  const saved = Object.entries(readTree(IDL)).map(([name, text]) => [
    `my files/${name.replace('.xml', ' copy.XML')}`,
    iconv.encode(text.replaceAll('\n', '\r\n'), 'utf-16le', { addBOM: true }),
  ]);
  const folder = tempFolder(Object.fromEntries(saved));
  const idl = saved
    .map(([path]) => join(folder, String(path)))
    .filter((path) => path.endsWith('.XML'));
  expect(
    (await check({ idl: idl.reverse(), out: tempFolder(committedPackage()) })).differences,
  ).toEqual([]);
});

const nested = (depth, open, close, inner = '') => open.repeat(depth) + inner + close.repeat(depth);

test.each<[string, any, RegExp]>([
  [
    'an HTML page',
    '<!DOCTYPE html>\n<html><body><br>Log in</body></html>',
    /^Shop.xml:1:1: error: this is an HTML page/,
  ],
  ['an empty file', '', /the file is empty/],
  ['a file of blanks', '\ufeff \r\n', /the file is empty/],
  ['a cut-off file', SHOP.slice(0, -40), /^Shop.xml:3:\d+: error: the file is cut off/],
  ['JSON', '{ "name": "Shop" }', /this is not XML/],
  ['other XML', '<project/>', /the root element is <project>/],
  [
    'a mismatched tag',
    shop('<dataType name="A"></operation>'),
    /^Shop.xml:2:20: error: malformed XML/,
  ],
  ['two roots', SHOP + SHOP, /malformed XML/],
  [
    'one interface in two files',
    { 'a.xml': SHOP, 'b.xml': SHOP },
    /^b.xml:1:1: .*duplicate interface "Shop", also declared at a.xml:1:1/,
  ],
  ['a folder with no XML', { 'notes.txt': '' }, /holds no .xml file/],
  [
    'an unknown encoding',
    iconv.encode(declared('KLINGON'), 'latin1'),
    /"KLINGON" is not supported/,
  ],
  [
    'a DTD entity',
    `<!DOCTYPE interface [<!ENTITY e "text">]>${shop('<description>&e;</description>')}`,
    /&e; is not expanded/,
  ],
  [
    'an external entity',
    `<!DOCTYPE interface [<!ENTITY e SYSTEM "other.txt">]>${shop('<description>&e;</description>')}`,
    /&e; is not expanded/,
  ],
  [
    'deep elements',
    shop(`<extensions>${nested(20_000, '<a>', '</a>')}</extensions>`),
    /nested deeper than the limit of 64/,
  ],
  [
    'a deep type',
    shop(dataType('A', field('a', nested(20_000, 'list(', ')', 'i32')))),
    /nested deeper than the limit of 16/,
  ],
])('%s is refused by name', (_name, input, message) => {
  expect(problemsOf(input)).toEqual([expect.stringMatching(message)]);
});

test('an oversized file is refused unread', () => {
  const folder = tempFolder({ 'Shop.xml': SHOP });
  truncateSync(join(folder, 'Shop.xml'), 2 ** 32);
  expect(problemsOf({}, folder)).toEqual([expect.stringContaining('limit of 16 MiB')]);
});

test('one file named twice is read once', () => {
  const folder = tempFolder({ 'Shop.xml': SHOP });
  symlinkSync('Shop.xml', join(folder, 'link.xml'));
  expect(parse({ idl: [folder, join(folder, 'Shop.xml')] }).model.interfaces).toHaveLength(1);
});

test('a file cut off anywhere says so', () => {
  const whole = readText(IDL, 'HeartbeatAPING.xml').trimEnd();
  fc.assert(
    fc.property(fc.integer({ min: 1, max: whole.length - 1 }), (length) => {
      expect(problemsOf(whole.slice(0, length))).toEqual([expect.stringContaining('cut off')]);
    }),
    { numRuns: 200 },
  );
});
