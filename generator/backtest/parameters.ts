import { didYouMean } from '../../templates/runtime/support/suggest';
import { isObject } from '../../templates/runtime/validation/primitives';

/** The text of a flag, read as the type of the parameter's default. */
function valueOf(name: string, text: string, usual: unknown): unknown {
  if (typeof usual === 'string') return text;
  if (typeof usual === 'number' && text.trim() !== '' && Number.isFinite(Number(text))) {
    return Number(text);
  }
  if (typeof usual === 'boolean' && (text === 'true' || text === 'false')) return text === 'true';
  const needs = { number: 'a number', boolean: 'true or false' }[typeof usual as string];
  throw new Error(
    needs
      ? `--set ${name} needs ${needs}, and got "${text}"`
      : `--set cannot change ${name}, which is not a number, a string or a boolean`,
  );
}

/** The bot that a module exports, or that it makes with some of its parameters changed. */
export function botOf(loaded: Record<string, unknown>, overrides: Record<string, string>): unknown {
  // A compiled CommonJS module keeps its exports one level down.
  const exports = { ...loaded, ...(Object(loaded.default) as Record<string, unknown>) };
  const { parameters, createBot } = exports;
  const given = Object.entries(overrides);
  if (given.length === 0) {
    return typeof loaded.default === 'function' ? loaded.default : exports.default;
  }
  if (!isObject(parameters) || typeof createBot !== 'function') {
    throw new Error("--set needs the bot's module to export parameters and createBot");
  }
  const values = given.map(([name, text]) => {
    if (!Object.hasOwn(parameters, name)) {
      throw new Error(
        `the bot has no parameter "${name}"${didYouMean(name, Object.keys(parameters))}`,
      );
    }
    return [name, valueOf(name, text, parameters[name])] as const;
  });
  return (createBot as (chosen: object) => unknown)({
    ...parameters,
    ...Object.fromEntries(values),
  });
}
