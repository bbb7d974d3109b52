import type { ClientOptions } from 'betfair-aping';
import { NETWORK } from 'betfair-aping/runtime/http/network';
import { VirtualClock } from 'betfair-aping/runtime/testing/virtual-clock';
import { openStream } from 'betfair-aping/stream';
import { FaultyNetwork } from '../../faults/faulty-network';
import { ProcessClock } from '../../faults/process-clock';
import { clientOf, TOKEN } from '../../support/clients';
import { linesOf, usualAnswer } from './support';

const [HTTP, TCP] = ['http://127.0.0.1:1', 'tcp://127.0.0.1:1'];

/** A scripted stream server and login service, on a virtual clock and with no socket. */
export function scriptedInMemory(
  answer: (request: any, connection: number) => object[] | undefined = () => undefined,
  options: ClientOptions = {},
) {
  const world = new VirtualClock({ start: Date.UTC(2030, 0, 1) });
  world.share();
  const clock = new ProcessClock(world);
  const [channels, requests, errors] = [[], [], []] as [any[], any[], any[]];
  /** The answers to the next logins, as a status and a body. Later ones succeed. */
  const loginAnswers: [number, object][] = [];
  const send = (...messages) => channels.at(-1).write(Buffer.from(linesOf(...messages)));
  const accept = (channel) => {
    const connection = channels.push(channel);
    const data = (chunk) => {
      const request = JSON.parse(Buffer.from(chunk).toString());
      requests.push(request);
      send(...(answer(request, connection) ?? usualAnswer(request)));
    };
    channel.listen({ data, closed() {} });
    send({ op: 'connection', connectionId: `c-${connection}` });
  };
  const respond = async () => {
    const [status, body] = loginAnswers.shift() ?? [
      200,
      { status: 'SUCCESS', token: `token-${requests.length}` },
    ];
    return { status, contentType: 'application/json', body: JSON.stringify(body) };
  };
  const fates = { call: () => ({ requestMs: 0, replyMs: 0 }), write: () => ({ delayMs: 1 }) };
  clock[NETWORK] = new FaultyNetwork(clock, { respond, accept }, fates);
  const endpoints = { api: HTTP, identity: HTTP, certLogin: HTTP, stream: TCP };
  const client = clientOf(
    { endpoints },
    { sessionToken: TOKEN, retryDelayMs: 200, clock, ...options },
  );
  const sent = (op: string) => requests.filter((request) => request.op === op);
  return {
    clock,
    channels,
    errors,
    loginAnswers,
    sent,
    send,
    stream: openStream(client, { onError: (error) => errors.push(error) }),
    pass: (milliseconds: number) => world.advance(milliseconds),
    /** Lets time pass until a call has settled. */
    async settled<Value>(call: Promise<Value>) {
      let isSettled = false;
      call.finally(() => (isSettled = true)).catch(() => {});
      while (!isSettled) await world.advance(5);
      return call;
    },
    /** Sends under the id of the latest subscription of each message's kind. */
    push: (...messages) =>
      send(
        ...messages.map((message) => ({
          id: sent(message.op === 'mcm' ? 'marketSubscription' : 'orderSubscription').at(-1).id,
          ...message,
        })),
      ),
  };
}
