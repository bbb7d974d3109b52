import { text } from 'node:stream/consumers';
import { parseJson, spellNonFinite } from '../../../templates/runtime/support/json';
import { isObject, type JsonObject } from '../../../templates/runtime/validation/primitives';
import { findOperation } from '../../explore/catalogue';
import { InputError } from '../../support/diagnostics';
import { connect } from '../connect';
import type { Flags } from '../flags';
import { EXIT, print, printDiagnostics } from '../terminal';

/** These mean that nothing was sent, because of what the user gave. */
const INPUT_ERRORS = ['RequestValidationError', 'ConfigurationError'];

function objectFrom(what: string, json: string = '{}'): JsonObject {
  const value = parseJson(json);
  // The text is not quoted back, as it may hold a secret.
  if (!isObject(value)) {
    throw InputError.of(`${what} must be a JSON object, such as '{"filter":{}}'`);
  }
  return value;
}

export async function runCall(flags: Flags): Promise<number> {
  // yargs hands a lone dash on as an empty string.
  const isPiped = flags.json === '-' || (flags.json === '' && process.argv.includes('-'));
  const params = objectFrom('the parameters', isPiped ? await text(process.stdin) : flags.json);
  const options = objectFrom('--options', flags.options);
  const connection = await connect(flags);
  try {
    const { interfaces, target } = connection.setup;
    const { id, reads } = findOperation(interfaces, flags.operation ?? '').operation;
    const { isSuccess, result, error, drift, recording } = await connection.call({
      id,
      params,
      options,
      isConfirmed: true,
    });
    printDiagnostics(
      drift.map(({ path, message }) => ({
        severity: 'warning',
        message: `the reply departs from the model at ${path || 'its top'}: ${message}`,
      })),
    );
    if (recording) print(recording, process.stderr);
    if (error) {
      printDiagnostics([{ severity: 'error', message: error.message }]);
      return INPUT_ERRORS.includes(error.name) ? EXIT.badInput : EXIT.findings;
    }
    if (!reads && target.kind !== 'real') {
      print(`This went to the ${target.kind}, which keeps nothing between runs.`, process.stderr);
    }
    print(JSON.stringify(result ?? null, spellNonFinite, 2));
    return isSuccess ? EXIT.fine : EXIT.findings;
  } finally {
    await connection.close();
  }
}
