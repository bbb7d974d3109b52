import type { TLSSocket } from 'node:tls';
import { rejection } from '../../support/async';
import { asPkcs12, encryptedKey, makeIdentity } from '../../support/certificates';
import { ANY_MARKET, clientOf, fakeExchange } from '../../support/clients';
import { plainServer } from '../../support/plain-server';

const authority = makeIdentity('authority');
const [host, bot, stranger] = [
  makeIdentity('host', authority),
  makeIdentity('bot', authority),
  makeIdentity('stranger'),
];
const pair = ({ cert, key }) => ({ cert, key });
const account = { username: 'bot', password: 'p&ss+word' };

async function mutualTls(
  material,
  reply: object = { loginStatus: 'SUCCESS', sessionToken: 'by-certificate' },
) {
  const subjects: unknown[] = [];
  const server = await plainServer(
    ({ socket }) => (subjects.push((socket as TLSSocket).getPeerCertificate().subject.CN), reply),
    { ...pair(host), ca: authority.cert, requestCert: true, rejectUnauthorized: true },
  );
  return {
    server,
    subjects,
    client: clientOf(server, { ca: authority.cert, credentials: { ...account, ...material } }),
  };
}

test.each([
  ['a PEM pair', pair(bot)],
  ['a PEM pair as bytes', { cert: Buffer.from(bot.cert), key: new TextEncoder().encode(bot.key) }],
  ['a combined PEM', { cert: bot.key + bot.cert }],
  ['an encrypted key', { cert: bot.cert, key: encryptedKey(bot, 'sesame'), passphrase: 'sesame' }],
  ['PKCS#12', { pfx: asPkcs12(bot, 'sesame'), passphrase: 'sesame' }],
])('logs in over mutual TLS with %s', async (_name, material) => {
  const { client, server, subjects } = await mutualTls(material);
  expect(await client.login()).toEqual({ status: 'SUCCESS', sessionToken: 'by-certificate' });
  expect(subjects).toEqual(['bot']);
  expect(server.requests[0]).toMatchObject({
    url: '/api/certlogin',
    body: 'username=bot&password=p%26ss%2Bword',
  });
});

test.each([
  [
    'a path in place of the contents',
    { cert: './client.crt', key: './client.key' },
    /not its path/,
  ],
  ['a certificate with no key', { cert: bot.cert }, /no PEM PRIVATE KEY/],
  ["another certificate's key", { cert: bot.cert, key: stranger.key }, /does not belong/],
  ['a locked key', { cert: bot.cert, key: encryptedKey(bot, 'sesame') }, /passphrase/],
  ['a wrong passphrase', { pfx: asPkcs12(bot, 'sesame'), passphrase: 'barley' }, /passphrase/],
  ['a damaged PKCS#12 file', { pfx: Buffer.from('rubbish') }, /could not be read/],
])('%s is named, and nothing is sent', async (_name, material, message) => {
  const { client, server } = await mutualTls(material);
  expect(await rejection(client.login())).toMatchObject({
    code: 'INVALID_CERTIFICATE',
    message: expect.stringMatching(message),
  });
  expect(server.requests).toEqual([]);
});

test('a certificate that the server does not trust is blamed', async () => {
  const { client } = await mutualTls(pair(stranger));
  await expect(client.login()).rejects.toThrow(/client certificate/);
});

test('a refusal with no sessionToken is a LoginError with the status', async () => {
  const { client } = await mutualTls(pair(bot), { loginStatus: 'CERT_AUTH_REQUIRED' });
  expect(await rejection(client.login())).toMatchObject({
    name: 'LoginError',
    code: 'CERT_AUTH_REQUIRED',
  });
});

test('the fake exchange serves HTTPS, and checks the certificate', async () => {
  const exchange = await fakeExchange({
    ...account,
    tls: { ...pair(host), clientCa: authority.cert },
  });
  const as = (identity) =>
    clientOf(exchange, { ca: authority.cert, credentials: { ...account, ...pair(identity) } });
  expect(await as(bot).sports.listEvents(ANY_MARKET)).toEqual([]);
  expect(await rejection(as(stranger).login())).toMatchObject({ code: 'CERT_AUTH_REQUIRED' });
});
