import addFormats from 'ajv-formats';
import Ajv from 'ajv/dist/2020';
import { parse } from 'betfair-aping-gen';
import fc from 'fast-check';
import { ModelValues } from '../../support/arbitrary-values';
import { ORDER } from '../../support/clients';
import { corpusTest, recordings } from '../../support/corpus';
import { GENERATED, IDL, readJson, readText, tempFolder } from '../../support/files';
import { run, toolPath } from '../../support/processes';

const { interfaces } = parse({ idl: [IDL] }).model;

describe.each(interfaces)('the reference of $name', (api) => {
  const page = readText(GENERATED, 'reference', `${api.service.name}.md`);
  const matches = (pattern) => [...page.matchAll(pattern)].map((match) => match[1]);

  test('names every operation, type, field, enum value and error code', () => {
    const owners: any[] = [
      ...api.operations,
      ...api.dataTypes,
      ...api.simpleTypes,
      ...api.exceptions,
    ];
    const members = owners.flatMap(
      (owner) => owner.parameters ?? owner.fields ?? owner.values ?? [],
    );
    const names = [...owners.filter(({ inline }) => !inline), ...members].map(({ name }) => name);
    expect(names.filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
    const prefix = api.exceptions[0]?.prefix ?? '';
    expect(page.includes(`${prefix}-0002`)).toBe(prefix !== '');
  });

  test('links only to anchors that it has, once each', () => {
    const [anchors, links] = [matches(/<a id="(.+?)">/g), matches(/\]\(#(.+?)\)/g)];
    expect(new Set(anchors).size).toBe(anchors.length);
    expect(links.length).toBeGreaterThan(api.operations.length);
    expect(links.filter((link) => !anchors.includes(link))).toEqual([]);
  });
});

describe('the OpenAPI document', () => {
  const document = readJson(GENERATED, 'openapi.json');
  const ajv = addFormats(new Ajv({ strict: false })).addSchema(document, 'openapi');

  function errorsOf(operation, part, value) {
    const path = Object.keys(document.paths).find((candidate) =>
      candidate.endsWith(`/${operation}/`),
    )!;
    const validate = ajv.getSchema(
      `openapi#/paths/${path.replaceAll('/', '~1')}/post/${part}/content/application~1json/schema`,
    )!;
    return validate(value)
      ? []
      : validate.errors!.map(
          ({ instancePath, message }) => `${operation}${instancePath} ${message}`,
        );
  }

  test('passes a public validator, which fails a damaged copy', async () => {
    const damaged = tempFolder({ 'openapi.json': JSON.stringify({ ...document, info: {} }) });
    const verdicts = await Promise.all(
      [GENERATED, damaged].map((folder) => run(toolPath('validate-api'), ['openapi.json'], folder)),
    );
    expect(verdicts.map(({ code }) => code)).toEqual([0, 1]);
    expect(document.openapi).toBe('3.1.0');
    expect(Object.keys(document.paths)).toHaveLength(50);
  });

  test('accepts requests and results built from the model', () => {
    for (const api of interfaces.filter(({ service }) => !service.messages)) {
      for (const { name, parameters, response } of api.operations) {
        const requests = fc.sample(new ModelValues(api, 'request').record(parameters), 5);
        const results = fc
          .sample(new ModelValues(api, 'reply').of(response.type), 5)
          .filter((result) => result !== null);
        expect(requests.flatMap((request) => errorsOf(name, 'requestBody', request))).toEqual([]);
        expect(results.flatMap((result) => errorsOf(name, 'responses/200', result))).toEqual([]);
      }
    }
  });

  test('holds the limits and the strictness of requests', () => {
    expect(
      errorsOf('placeOrders', 'requestBody', { ...ORDER, customerRef: 'x'.repeat(33) }),
    ).toHaveLength(1);
    expect(errorsOf('cancelOrders', 'requestBody', { marketID: '1.2' })).toHaveLength(1);
  });

  corpusTest('accepts the 23 recorded results', () => {
    const results = recordings('responses').filter(({ body }) => 'result' in body);
    expect(results).toHaveLength(23);
    expect(
      results.flatMap(({ operation, body }) => errorsOf(operation, 'responses/200', body.result)),
    ).toEqual([]);
  });
});
