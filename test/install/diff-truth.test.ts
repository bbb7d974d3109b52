import { join } from 'node:path';
import { diffModels, generate } from 'betfair-aping-gen';
import fc from 'fast-check';
import { times } from '../support/async';
import { ROOT, tempFolder } from '../support/files';
import {
  dataType,
  description,
  field,
  interfaceOf,
  operation,
  simpleType,
  values,
} from '../support/idl';
import { consumerOf } from '../generator/diff/consumer';

type Fields = Record<string, string>;
interface Spec {
  types: Record<string, Fields>;
  operations: Record<string, { result: string; parameters: Fields }>;
  hues: string[];
  note?: string;
}

const TYPES = ['Inner', 'Middle', 'Outer'];

/** A type refers only to those before it, so that every value is finite. */
const typeOver = (declared: string[]) =>
  fc
    .tuple(
      fc.constantFrom(
        'string',
        'i32',
        'i64',
        'double',
        'bool',
        'dateTime',
        'Hue',
        ...declared,
        ...declared,
      ),
      fc.constantFrom('$', '$', '$', 'list($)', 'set($)', 'map(string,$)'),
    )
    .map(([inner, wrapper]) => wrapper.replace('$', inner));
const fieldOver = (declared: string[]) =>
  fc.tuple(typeOver(declared), fc.constantFrom('', '!')).map((parts) => parts.join(''));
const fieldsOver = (declared: string[]) =>
  fc.record({ a: fieldOver(declared), b: fieldOver(declared) });
const anOperation = fc.record({ result: typeOver(TYPES), parameters: fieldsOver(TYPES) });

const specs: fc.Arbitrary<Spec> = fc.record({
  types: fc.record(
    Object.fromEntries(TYPES.map((name, index) => [name, fieldsOver(TYPES.slice(0, index))])),
  ),
  operations: fc.record({ first: anOperation, second: anOperation }),
  hues: fc.constant(['A', 'B']),
});

type Edit = (spec: Spec) => unknown;

const fieldEdits = fc.constantFrom(0, 1, 2, 3).chain((place) =>
  fc
    .tuple(
      fc.constantFrom('add', 'add', 'retype', 'widen', 'flip', 'remove'),
      fieldOver(TYPES.slice(0, place)),
    )
    .map(([how, type]): Edit => (spec) => {
      const fields = spec.types[TYPES[place]!] ?? spec.operations.first!.parameters;
      const old = fields.a!;
      if (how === 'add') fields.c = type;
      else if (how === 'remove') delete fields.b;
      else if (how === 'retype') fields.a = type;
      else if (how === 'flip') fields.a = old.endsWith('!') ? old.slice(0, -1) : `${old}!`;
      else
        fields.a = old.replace(
          /i32|Hue|list|set/,
          (word) => ({ i32: 'i64', Hue: 'string', list: 'set', set: 'list' })[word]!,
        );
    }),
);
const edits = fc.oneof(
  { weight: 6, arbitrary: fieldEdits },
  {
    weight: 3,
    arbitrary: anOperation.map(
      (added): Edit =>
        (spec) =>
          (spec.operations.third = added),
    ),
  },
  {
    weight: 1,
    arbitrary: typeOver(TYPES).map(
      (result): Edit =>
        (spec) =>
          (spec.operations.first!.result = result),
    ),
  },
  {
    weight: 2,
    arbitrary: fc
      .tuple(
        fc.constantFrom('Extra', 'FirstRequest', 'InnerInput', 'OuterSchema', 'Date', 'Promise'),
        fieldsOver(TYPES),
      )
      .map(
        ([name, fields]): Edit =>
          (spec) =>
            (spec.types[name] = fields),
      ),
  },
  {
    weight: 1,
    arbitrary: fc.constantFrom<Edit>(
      (spec) => spec.hues.push('C'),
      (spec) => (spec.note = 'New.'),
    ),
  },
);

function xmlOf({ types, operations, hues, note = '' }: Spec, index: number) {
  const all = (fields: Fields) => Object.entries(fields).map(([name, type]) => field(name, type));
  return interfaceOf(
    `Api${index}`,
    description(note),
    simpleType('Hue', 'string', values(...hues)),
    ...Object.entries(types).map(([name, fields]) => dataType(name, ...all(fields))),
    ...Object.entries(operations).map(([name, { result, parameters }]) =>
      operation(name, result, ...all(parameters)),
    ),
  );
}

// Loaded outside Jest's sandbox, in which the compiler is several times slower.
const ts: typeof import('typescript') = process
  .getBuiltinModule('node:module')
  .createRequire(__filename)('typescript');

async function packageOf(edition: Spec[]) {
  const xml = Object.fromEntries(
    edition.map((spec, index) => [`${index}.xml`, xmlOf(spec, index)]),
  );
  const { model, files } = await generate({ idl: [tempFolder(xml)] });
  return { model, text: Object.fromEntries(files.map(({ path, content }) => [path, content])) };
}

/** The first error of each consumer that does not compile against a package. */
function errorsOf(consumers: Record<string, string>, text: Record<string, string>) {
  const folder = tempFolder({ ...text, ...consumers });
  const program = ts.createProgram(
    Object.keys(consumers).map((name) => join(folder, name)),
    {
      strict: true,
      module: ts.ModuleKind.Node16,
      skipLibCheck: true,
      lib: ['lib.es2022.d.ts'],
      typeRoots: [join(ROOT, 'node_modules/@types')],
    },
  );
  return Object.fromEntries(
    Object.keys(consumers).flatMap((name) => {
      const [error] = program.getSemanticDiagnostics(program.getSourceFile(join(folder, name)));
      return error ? [[name, ts.flattenDiagnosticMessageText(error.messageText, ' ')]] : [];
    }),
  );
}

test('wherever diff says less than breaking, an old consumer still compiles', async () => {
  // Many interfaces to a package, because starting the compiler is the slow part.
  const samples = fc.sample(fc.tuple(specs, edits), { numRuns: 120, unbiased: true });
  const edited = samples.map(([spec, edit]) => {
    const copy = JSON.parse(JSON.stringify(spec));
    edit(copy);
    return copy as Spec;
  });
  const [before, after] = [await packageOf(samples.map(([spec]) => spec)), await packageOf(edited)];
  const { changes } = diffModels(before.model, after.model, { without: ['all'] });

  const consumers = Object.fromEntries(
    times(samples.length, (index) => {
      const api = before.model.interfaces.find(({ name }) => name === `Api${index}`)!;
      const source = ['enums', 'types', 'requests', 'validators', 'client'].map(
        (name) => before.text[`src/api${index}/${name}.ts`],
      );
      const exported = [
        ...new Set([...source.join().matchAll(/^export \w+ (\w+)/gm)].map((match) => match[1]!)),
      ];
      // The stated exception: a handler may have to return a new mandatory field.
      const gainsMandatory = TYPES.some((name) => edited[index]!.types[name]!.c?.endsWith('!'));
      return [`Api${index}.ts`, consumerOf(api, exported, !gainsMandatory)];
    }),
  );
  const isBreaking = (file: string) =>
    changes.some(({ level, path }) => level === 'breaking' && `${path.split('.')[0]}.ts` === file);

  expect(errorsOf(consumers, before.text)).toEqual({});
  const broken = Object.entries(errorsOf(consumers, after.text));
  expect(broken.filter(([file]) => !isBreaking(file))).toEqual([]);
  // Neither verdict is given for everything.
  expect(broken.length).toBeGreaterThan(15);
  expect(Object.keys(consumers).filter((file) => !isBreaking(file)).length).toBeGreaterThan(30);
});
