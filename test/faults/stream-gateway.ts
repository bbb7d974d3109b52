import type { World } from './world';

const bytesOf = (message: object) => Buffer.from(`${JSON.stringify(message)}\r\n`);

/** Stands between one stream connection and the exchange of whichever account it logs in to. */
export function serveStream(world: World, channel) {
  const { chance, clock } = world;
  const silenced = new Set<string>();
  let account;
  let server;
  let isMute = false;
  const send = (message) => {
    // Like TCP, a connection that has lost a line delivers no later one.
    isMute ||= world.isStreamDown;
    if (!isMute) channel.write(bytesOf(message));
  };
  const refuse = (errorCode: string, id?: number, connectionClosed = true) => {
    send({ op: 'status', id, statusCode: 'FAILURE', errorCode, connectionClosed });
    if (connectionClosed) channel.end();
  };

  function fromServer(message) {
    const { op, id, ct, segmentType } = message;
    if (op === 'connection' || silenced.has(op)) return;
    if (op === 'status') return send(message);
    if (chance.strikes('silentSubscription')) return void silenced.add(op);
    // A clock says whose it is, so that one which comes back under another account is noticed.
    const clk = message.clk && `${account.name}/${message.clk}`;
    const isCatchingUp = ct === 'RESUB_DELTA' && segmentType !== 'SEG_END';
    if (isCatchingUp && chance.strikes('heartbeatInCatchUp'))
      send({ op, id, ct: 'HEARTBEAT', pt: clock.now(), clk: clk ?? 'early' });
    send({ ...message, clk });
  }

  function authenticate({ id, session }) {
    if (chance.strikes('connectionLimit')) return refuse('MAX_CONNECTION_LIMIT_EXCEEDED', id);
    if (chance.strikes('streamRateLimit')) return refuse('TOO_MANY_REQUESTS', id);
    account = world.accountOf(session);
    if (!account) return refuse('INVALID_SESSION_INFORMATION', id);
    account.exchange.stream.marketsPerSegment = chance.strikes('segments') ? 1 : 50;
    const inner = {
      isBlocked: false,
      listen: (listener) => (server = listener),
      write: (bytes) => fromServer(JSON.parse(String(bytes))),
      end: () => channel.end(),
      destroy: () => channel.destroy(),
    };
    account.exchange.accept(inner, clock);
    const { appKey, firstToken } = account.exchange.api.account;
    server.data(bytesOf({ op: 'authentication', id, appKey, session: firstToken }));
  }

  function fromClient(request) {
    const { op, id, clk } = request;
    world.log(`stream ${op} ${clk}`);
    if (op === 'authentication') return authenticate(request);
    if (!server) return;
    if (clk) {
      const [owner, own] = clk.split('/');
      if (owner !== account.name)
        world.fail(`a stream clock of ${owner} was sent for ${account.name}`);
      if (chance.strikes('refusedClock')) return refuse('INVALID_CLOCK', id);
      chance.count('resumed');
      request.clk = own;
    }
    if (op === 'marketSubscription') {
      if (chance.strikes('subscriptionLimit'))
        return refuse('SUBSCRIPTION_LIMIT_EXCEEDED', id, false);
      if (!clk && chance.strikes('invalidSubscription')) return refuse('INVALID_INPUT', id);
    }
    if (op.endsWith('Subscription')) silenced.delete(op === 'marketSubscription' ? 'mcm' : 'ocm');
    server.data(bytesOf(request));
  }

  let unfinished = '';
  const connection = { refuse, cut: () => channel.end() };
  world.connections.add(connection);
  channel.listen({
    data(chunk) {
      const lines = (unfinished + Buffer.from(chunk)).split('\r\n');
      unfinished = lines.pop()!;
      for (const line of lines) fromClient(JSON.parse(line));
    },
    closed() {
      world.connections.delete(connection);
      server?.closed();
    },
  });
  if (world.isStreamDown) channel.end();
  else send({ op: 'connection', connectionId: 'gateway' });
}
