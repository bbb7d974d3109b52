import { createPrivateKey, generateKeyPairSync } from 'node:crypto';
import forge from 'node-forge';

interface Identity {
  certificate: forge.pki.Certificate;
  privateKey: forge.pki.rsa.PrivateKey;
  cert: string;
  key: string;
}

const DAY_MS = 86_400_000;

/** A fresh RSA-2048 identity for 127.0.0.1. With no issuer it is an authority. */
export function makeIdentity(name: string, issuer?: Identity): Identity {
  const pair = generateKeyPairSync('rsa', { modulusLength: 2048 });
  const key = pair.privateKey.export({ type: 'pkcs1', format: 'pem' }).toString();
  const privateKey = forge.pki.privateKeyFromPem(key);
  const certificate = forge.pki.createCertificate();
  certificate.publicKey = forge.pki.setRsaPublicKey(privateKey.n, privateKey.e);
  certificate.serialNumber = '01';
  certificate.validity.notBefore = new Date(Date.now() - DAY_MS);
  certificate.validity.notAfter = new Date(Date.now() + DAY_MS);
  certificate.setSubject([{ name: 'commonName', value: name }]);
  certificate.setIssuer((issuer?.certificate ?? certificate).subject.attributes);
  certificate.setExtensions([
    { name: 'basicConstraints', cA: !issuer },
    {
      name: 'subjectAltName',
      altNames: [
        { type: 7, ip: '127.0.0.1' },
        { type: 2, value: 'localhost' },
      ],
    },
  ]);
  certificate.sign(issuer?.privateKey ?? privateKey, forge.md.sha256.create());
  return { certificate, privateKey, cert: forge.pki.certificateToPem(certificate), key };
}

export function asPkcs12({ privateKey, certificate }: Identity, passphrase: string) {
  const bag = forge.pkcs12.toPkcs12Asn1(privateKey, certificate, passphrase, {
    algorithm: 'aes256',
  });
  return Buffer.from(forge.asn1.toDer(bag).getBytes(), 'binary');
}

export function encryptedKey({ key }: Identity, passphrase: string) {
  return createPrivateKey(key).export({
    type: 'pkcs8',
    format: 'pem',
    cipher: 'aes-256-cbc',
    passphrase,
  });
}
