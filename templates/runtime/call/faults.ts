import { FaultError } from '../errors/errors';

/** Each entry: the `DSC` numbers, and what they mean. */
type Meanings = readonly (readonly [numbers: readonly number[], meaning: string])[];

const REFUSALS: Meanings = [
  [[8], 'the request is not valid JSON'],
  [[9], 'a parameter has the wrong type, or an unknown enum value'],
  [[10, 11, 12], 'the Content-Type header is missing or not accepted'],
  [[13], 'the Accept header is not accepted'],
  [[15], 'a security check refused the request'],
  [[18], 'a mandatory parameter is missing'],
  [[21], 'there is no such operation'],
  [[23], 'there is no such service'],
  [[24], 'the REST request is malformed'],
  [[31], 'the batch is empty'],
  [[33], 'the caller could not be identified'],
  [[34], 'the application key is unknown or inactive'],
  [[35, 36], 'the credentials are not accepted'],
  [[37], 'a subscription is needed'],
  [[38], 'this application key may not use the operation'],
  [[39], "the caller's location could not be found"],
  [[40], "the caller's location is banned"],
  [[44], 'the server could not read the request'],
];

const FAILURES: Meanings = [
  [[2, 3, 5, 14, 43], 'the server failed internally'],
  [[19], 'the server timed out'],
  [[26], 'a system behind the API is unavailable'],
];

const RPC_REFUSALS = new Map([
  [-32700, 'the server could not parse the request'],
  [-32600, 'the request is not valid JSON-RPC'],
  [-32601, 'there is no such operation'],
  [-32602, 'the parameters are not valid'],
]);

const RPC_INTERNAL_ERROR = -32603;

function meaningIn(meanings: Meanings, number: number): string | undefined {
  return meanings.find(([numbers]) => numbers.includes(number))?.[1];
}

/** Explains a fault. One that is not known to be a refusal counts as a failure of the server. */
export function faultError(
  label: string,
  text: string,
  rpcCode: number | undefined,
  status: number,
): FaultError {
  const dsc = /^DSC-(\d+)/.exec(text);
  const number = Number(dsc?.[1]);
  const failure =
    meaningIn(FAILURES, number) ??
    (rpcCode === RPC_INTERNAL_ERROR && !dsc ? 'the server failed internally' : undefined);
  const refusal = meaningIn(REFUSALS, number) ?? RPC_REFUSALS.get(rpcCode ?? 0);
  const isRefused = failure === undefined && refusal !== undefined;
  const code = dsc?.[0] ?? (rpcCode === undefined ? text : String(rpcCode));
  const meaning = failure ?? refusal ?? 'the server gave a fault that this client does not know';
  const message = `${label} failed with ${code}: ${meaning}${text && text !== code ? ` (${text})` : ''}`;
  return new FaultError(message, {
    code,
    rpcCode,
    status,
    isServerFault: !isRefused || status >= 500,
  });
}
