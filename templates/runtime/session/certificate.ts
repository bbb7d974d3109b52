import type { Credentials, KeyMaterial } from '../config/options';
import { TransportError } from '../errors/errors';
import { LoginError } from '../errors/login-status';
import { builtin } from '../http/builtins';
import type { ClientCertificate } from '../http/transport';

const HINTS: readonly (readonly [RegExp, string])[] = [
  [/mismatch/i, 'The key does not belong to the certificate.'],
  [/decrypt|mac verify|password|interrupted/i, 'The passphrase is wrong or missing.'],
  [/too small/i, 'The key is too short; Betfair needs RSA of 2048 bits.'],
  [/unsupported pkcs12/i, 'The PKCS#12 file uses a retired cipher; export it again with AES.'],
];

function invalid(detail: string): LoginError {
  return new LoginError('login', 'INVALID_CERTIFICATE', detail);
}

function pem(material: KeyMaterial | undefined, label: string, option: string): Buffer {
  const bytes = Buffer.from(material ?? '');
  if (bytes.includes(`${label}-----`)) return bytes;
  throw invalid(
    `credentials.${option} holds no PEM ${label}; give the file's contents, not its path.`,
  );
}

/** The certificate in the credentials, checked, or nothing when they hold none. */
export function clientCertificate({
  cert,
  key,
  pfx,
  passphrase,
}: Credentials): ClientCertificate | undefined {
  if (cert === undefined && key === undefined && pfx === undefined) return undefined;
  const certificate =
    pfx === undefined
      ? {
          cert: pem(cert ?? key, 'CERTIFICATE', 'cert'),
          key: pem(key ?? cert, 'PRIVATE KEY', 'key'),
          passphrase,
        }
      : { pfx: Buffer.from(pfx), passphrase };
  try {
    builtin('tls').createSecureContext(certificate);
  } catch (error) {
    const { message } = error as Error;
    throw invalid(
      HINTS.find(([symptom]) => symptom.test(message))?.[1] ?? `It could not be read: ${message}`,
    );
  }
  return certificate;
}

/** Puts a failed certificate login down to the certificate, where the signs point there. */
export function blameCertificate(error: unknown): unknown {
  if (!(error instanceof TransportError) || error.status !== undefined) return error;
  if (error.kind === 'tls' && /alert/i.test(error.message)) {
    return new LoginError('login', 'CERTIFICATE_REJECTED');
  }
  if (error.kind !== 'connection' || !/ECONNRESET|EPIPE/.test(error.message)) return error;
  const message = `${error.message}. A server also hangs up like this on a client certificate it does not trust.`;
  return new TransportError(message, { kind: error.kind, sent: error.sent, cause: error.cause });
}
