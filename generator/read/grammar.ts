import { didYouMean } from '../../templates/runtime/support/suggest';
import type { Diagnostics } from '../support/diagnostics';
import type { XmlElement } from './xml';

interface ElementRule {
  required?: readonly string[];
  optional?: readonly string[];
  /** Children that may appear at most once. */
  once?: readonly string[];
  many?: readonly string[];
}

const DESCRIBED = ['description', 'extensions'];
const TYPED: ElementRule = { required: ['type'], once: [...DESCRIBED, 'validValues'] };
const RECORD: ElementRule = { required: ['name'], once: DESCRIBED, many: ['parameter'] };

/** Elements without a rule (`authors`, `consumers`, `extensions`) may hold anything. */
const GRAMMAR = new Map<string, ElementRule>(
  Object.entries({
    interface: {
      required: ['name'],
      optional: ['version', 'owner', 'date', 'namespace'],
      once: [...DESCRIBED, 'authors', 'consumers'],
      many: ['operation', 'event', 'dataType', 'exceptionType', 'simpleType'],
    },
    operation: {
      required: ['name'],
      optional: ['connected'],
      once: [...DESCRIBED, 'parameters', 'consumers'],
    },
    parameters: { once: ['request', 'response', 'simpleResponse', 'exceptions'] },
    request: { many: ['parameter'] },
    parameter: { ...TYPED, required: ['name', 'type'], optional: ['mandatory'] },
    response: TYPED,
    simpleResponse: TYPED,
    exceptions: { many: ['exception'] },
    exception: { required: ['type'], once: DESCRIBED },
    event: { ...RECORD, once: [...DESCRIBED, 'consumers'] },
    dataType: RECORD,
    exceptionType: { ...RECORD, optional: ['prefix'] },
    simpleType: { ...TYPED, required: ['name', 'type'] },
    validValues: { many: ['value'] },
    value: { required: ['name'], optional: ['id'], once: DESCRIBED },
    description: {},
  }),
);

function checkAttributes(
  element: XmlElement,
  rule: ElementRule,
  diagnostics: Diagnostics,
): boolean {
  const { name, attributes, position } = element;
  const known = [...(rule.required ?? []), ...(rule.optional ?? []), 'since'];
  for (const attribute of attributes.keys()) {
    if (known.includes(attribute) || /^xmlns$|:/.test(attribute)) continue;
    const message = `unknown attribute "${attribute}" on <${name}>`;
    const absent = known.filter((candidate) => !attributes.has(candidate));
    const hint = didYouMean(attribute, absent);
    // Ignoring a misspelt "mandatory" would change the API without a word.
    if (hint) {
      diagnostics.error(position, message + hint);
    } else {
      diagnostics.warn(position, `${message} is ignored`);
    }
  }
  const missing = (rule.required ?? []).filter((attribute) => !attributes.get(attribute)?.trim());
  for (const attribute of missing) {
    diagnostics.error(position, `<${name}> needs a "${attribute}" attribute`);
  }
  return missing.length === 0;
}

/** Reports whatever the format does not allow, and returns the element without it. */
export function conform(element: XmlElement, diagnostics: Diagnostics): XmlElement | undefined {
  const rule = GRAMMAR.get(element.name);
  if (!rule) return element;
  const isUsable = checkAttributes(element, rule, diagnostics);
  if (element.name !== 'description' && element.text.trim() !== '') {
    diagnostics.warn(element.position, `text directly inside <${element.name}> is ignored`);
  }

  const { once = [], many = [] } = rule;
  const seen = new Set<string>();
  const children = element.children.flatMap((child) => {
    const { name, position } = child;
    if (!once.includes(name) && !many.includes(name)) {
      const hint = didYouMean(name, [...once, ...many]);
      diagnostics.error(position, `unknown element <${name}> in <${element.name}>${hint}`);
      return [];
    }
    const role = name === 'simpleResponse' ? 'response' : name;
    if (once.includes(name) && seen.has(role)) {
      diagnostics.error(position, `duplicate <${name}> in <${element.name}>`);
      return [];
    }
    seen.add(role);
    return conform(child, diagnostics) ?? [];
  });
  return isUsable ? { ...element, children } : undefined;
}
