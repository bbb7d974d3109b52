import { generateKeyPairSync, randomBytes } from 'node:crypto';
import forge from 'node-forge';

/** A certificate and its private key, both as PEM. */
export interface Identity {
  cert: string;
  key: string;
}

export interface LoopbackCertificates {
  /** The authority that a client has to trust. Its key is thrown away, so it can sign nothing else. */
  ca: string;
  server: Identity;
  /** For certificate login. */
  client: Identity;
}

const DAY_MS = 86_400_000;
const VALID_DAYS = 365;

/** The extension that makes a certificate valid for a server on loopback. */
export const LOOPBACK_NAMES: object = {
  name: 'subjectAltName',
  altNames: [
    { type: 7, ip: '127.0.0.1' },
    { type: 2, value: 'localhost' },
  ],
};

export interface SignedIdentity extends Identity {
  certificate: forge.pki.Certificate;
  privateKey: forge.pki.rsa.PrivateKey;
}

/** Makes a key and its certificate. With no issuer, it is an authority. */
export function issueCertificate(
  name: string,
  extensions: object[],
  issuer?: SignedIdentity,
): SignedIdentity {
  const pair = generateKeyPairSync('rsa', { modulusLength: 2048 });
  const key = pair.privateKey.export({ type: 'pkcs1', format: 'pem' }).toString();
  const privateKey = forge.pki.privateKeyFromPem(key);
  const certificate = forge.pki.createCertificate();
  certificate.publicKey = forge.pki.setRsaPublicKey(privateKey.n, privateKey.e);
  // The first byte keeps the number positive, and without padding.
  certificate.serialNumber = `01${randomBytes(15).toString('hex')}`;
  certificate.validity.notBefore = new Date(Date.now() - DAY_MS);
  certificate.validity.notAfter = new Date(Date.now() + VALID_DAYS * DAY_MS);
  certificate.setSubject([{ name: 'commonName', value: name }]);
  const signer = issuer?.certificate ?? certificate;
  certificate.setIssuer(signer.subject.attributes);
  // Python refuses a chain that lacks the two key identifiers.
  certificate.setExtensions([
    { name: 'basicConstraints', cA: !issuer, critical: true },
    { name: 'subjectKeyIdentifier' },
    {
      name: 'authorityKeyIdentifier',
      keyIdentifier: signer.generateSubjectKeyIdentifier().getBytes(),
    },
    ...extensions,
  ]);
  certificate.sign(issuer?.privateKey ?? privateKey, forge.md.sha256.create());
  return { certificate, privateKey, cert: forge.pki.certificateToPem(certificate), key };
}

/** Makes a new authority, and with it a certificate for a server on loopback and one for a client. */
export function makeLoopbackCertificates(): LoopbackCertificates {
  const authority = issueCertificate('aping-gen simulator authority', [
    { name: 'keyUsage', keyCertSign: true, critical: true },
  ]);
  const leaf = (name: string, ...extensions: object[]): Identity => {
    const usage = { name: 'keyUsage', digitalSignature: true, keyEncipherment: true };
    const { cert, key } = issueCertificate(name, [usage, ...extensions], authority);
    return { cert, key };
  };
  return {
    ca: authority.cert,
    server: leaf('localhost', { name: 'extKeyUsage', serverAuth: true }, LOOPBACK_NAMES),
    client: leaf('aping-gen simulator client', { name: 'extKeyUsage', clientAuth: true }),
  };
}
