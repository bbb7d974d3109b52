const PLAIN_KEY = /^[A-Za-z_$][\w$]*$/;

/** Any JSON value as source text. This is the only way that input reaches a string in code. */
export function literal(value: unknown): string {
  return JSON.stringify(value).replace(
    /[\u2028\u2029]/g,
    (separator) => `\\u${separator.charCodeAt(0).toString(16)}`,
  );
}

export function typeKey(name: string): string {
  return PLAIN_KEY.test(name) ? name : literal(name);
}

/** In an object literal, a plain `__proto__` key would set the prototype. */
export function valueKey(name: string): string {
  return name === '__proto__' ? `[${literal(name)}]` : typeKey(name);
}

export function member(object: string, name: string): string {
  return PLAIN_KEY.test(name) ? `${object}.${name}` : `${object}[${literal(name)}]`;
}

/** True for names that every object seems to have, such as `constructor`. */
export function isInherited(name: string): boolean {
  return name in Object.prototype;
}
