import { createPrivateKey } from 'node:crypto';
import forge from 'node-forge';
import {
  issueCertificate,
  LOOPBACK_NAMES,
  type SignedIdentity,
} from '../../generator/simulate/certificates';

/** A fresh RSA-2048 identity for 127.0.0.1. With no issuer it is an authority. */
export function makeIdentity(name: string, issuer?: SignedIdentity) {
  return issueCertificate(name, [LOOPBACK_NAMES], issuer);
}

export function asPkcs12({ privateKey, certificate }: SignedIdentity, passphrase: string) {
  const bag = forge.pkcs12.toPkcs12Asn1(privateKey, certificate, passphrase, {
    algorithm: 'aes256',
  });
  return Buffer.from(forge.asn1.toDer(bag).getBytes(), 'binary');
}

export function encryptedKey({ key }: SignedIdentity, passphrase: string) {
  return createPrivateKey(key).export({
    type: 'pkcs8',
    format: 'pem',
    cipher: 'aes-256-cbc',
    passphrase,
  });
}
