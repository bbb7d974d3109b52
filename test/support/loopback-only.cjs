// A safety net: a test that forgets `endpoints` fails here, before any name is looked up.
const dns = process.getBuiltinModule('node:dns');
const INSTALLED = Symbol.for('aping-gen.loopback-only');

if (!dns[INSTALLED]) {
  const { lookup } = dns;
  dns[INSTALLED] = true;
  dns.lookup = (hostname, ...rest) => {
    if (['localhost', '127.0.0.1', '::1'].includes(hostname)) return lookup(hostname, ...rest);
    throw new Error(`Tests stay on loopback, so ${hostname} was not looked up`);
  };
}
