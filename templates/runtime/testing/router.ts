import type { Operation, Service } from '../definition/service';
import type { MenuEventType } from '../market/menu';
import { parseJson } from '../support/json';
import { isList, isObject } from '../validation/primitives';
import type { FakeAccount } from './accounts';
import {
  codeRefusal,
  type FakeReply,
  jsonReply,
  type Refusal,
  REFUSALS,
  restReply,
  rpcEnvelope,
} from './envelopes';
import type { Executor } from './executor';
import { answer, type FakeRequest, recordOf, type RoutedRequest } from './request';

const MENU_PATH = /^(\/exchange\/betting\/)rest\/v1\/(\w+)\/navigation\/menu\.json$/;

function mediaRefusal({ headers }: FakeRequest): Refusal | undefined {
  if (!String(headers['content-type']).startsWith('application/json')) {
    return REFUSALS.badContentType;
  }
  return /application\/json|\*\/\*/.test(String(headers.accept ?? '*/*'))
    ? undefined
    : REFUSALS.badAccept;
}

function findOperation(
  { operations }: Service,
  matches: (name: string) => boolean,
): Operation | undefined {
  return Object.values(operations as Record<string, Operation>).find(({ name }) => matches(name));
}

/** Works out what a request asks for, from its path and body. */
export class Router {
  constructor(
    private readonly services: Readonly<Record<string, Service>>,
    private readonly account: FakeAccount,
    private readonly executor: Executor,
    private readonly menu: () => MenuEventType[],
  ) {}

  route(request: FakeRequest): RoutedRequest {
    for (const [key, service] of request.method === 'POST' ? Object.entries(this.services) : []) {
      const { jsonRpcPath, restPath } = service;
      if (request.path.replace(/\/$/, '') === jsonRpcPath) {
        return this.#jsonRpc(request, key, service);
      }
      if (restPath && request.path.startsWith(restPath)) {
        return this.#rest(request, key, service, restPath);
      }
    }
    return (
      this.account.route(request) ??
      this.#menu(request) ??
      answer(restReply({ refusal: REFUSALS.noSuchService }))
    );
  }

  #jsonRpc(request: FakeRequest, key: string, service: Service): RoutedRequest {
    const body = parseJson(request.body);
    const entries = isList(body) ? body : [body];
    const refuse = (refusal: Refusal): RoutedRequest =>
      answer(jsonReply(refusal.status, rpcEnvelope({ refusal })));
    const refusal =
      mediaRefusal(request) ?? (entries.length === 0 ? REFUSALS.emptyBatch : undefined);
    if (refusal || !entries.every(isObject)) return refuse(refusal ?? REFUSALS.unparsable);

    const jobs = entries.map(({ method, params, id }) => {
      const operation = findOperation(service, (name) => service.methodPrefix + name === method);
      const name = operation?.name ?? String(method);
      return {
        id,
        operation,
        call: recordOf(request, { service: key, operation: name, params, protocol: 'json-rpc' }),
      };
    });
    const run = async (): Promise<FakeReply> => {
      // Replies go out in the order they finish, as Betfair's do.
      const replies: object[] = [];
      await Promise.all(
        jobs.map(async ({ id, operation, call }) => {
          replies.push(rpcEnvelope(await this.executor.execute(service, operation, call), id));
        }),
      );
      return jsonReply(200, isList(body) ? replies : replies[0]);
    };
    return { calls: jobs.map(({ call }) => call), run };
  }

  #rest(request: FakeRequest, key: string, service: Service, restPath: string): RoutedRequest {
    const segment = request.path.slice(restPath.length).replace(/\/$/, '');
    const operation = findOperation(service, (name) => encodeURIComponent(name) === segment);
    const params = parseJson(request.body);
    const refusal =
      mediaRefusal(request) ?? (params === undefined ? REFUSALS.unparsable : undefined);
    if (refusal) return answer(restReply({ refusal }));
    const call = recordOf(request, {
      service: key,
      operation: operation?.name ?? segment,
      params,
      protocol: 'rest',
    });
    return {
      calls: [call],
      run: async () => restReply(await this.executor.execute(service, operation, call)),
    };
  }

  #menu(request: FakeRequest): RoutedRequest | undefined {
    const [, prefix, locale] = MENU_PATH.exec(request.path) ?? [];
    if (prefix === undefined || request.method !== 'GET') return undefined;
    const call = recordOf(request, {
      service: 'navigation',
      operation: 'navigationMenu',
      params: { locale },
      protocol: 'rest',
    });
    const run = (): FakeReply => {
      const code = this.account.checkHeaders(request.headers, {
        appKey: 'required',
        session: 'required',
      });
      const betting = Object.values(this.services).find(({ jsonRpcPath }) =>
        jsonRpcPath.startsWith(prefix),
      );
      if (code) {
        call.refusal = code;
        return restReply({ refusal: codeRefusal(betting, code, REFUSALS.security) });
      }
      call.accepted = true;
      return jsonReply(200, { type: 'GROUP', name: 'ROOT', id: 0, children: this.menu() });
    };
    return { calls: [call], run };
  }
}
