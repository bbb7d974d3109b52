import type { Drift } from '../config/options';
import type { Settings } from '../config/settings';
import type { Reply, Service } from '../definition/service';
import { ResponseValidationError } from '../errors/errors';
import { shielded, warn } from '../support/notify';
import type { Secrets } from '../support/secrets';
import {
  type Departure,
  departureKey,
  describeDeparture,
  unmetProjection,
} from '../validation/departure';
import { formatPath } from '../validation/describe';
import { projectionGaps } from '../validation/projections';
import { accepts, ReplyReader } from '../validation/reply-reader';
import type { Call } from './call';

/** For each kind of drift, so that a flood of one kind cannot hide another. */
const MAX_DRIFTS_PER_REPLY = 50;
const MAX_WARNINGS = 500;

/** Holds results against the model, as the `responses` option asks. */
export class ReplyChecker {
  readonly #onDrift: ((drift: Drift) => void) | undefined;
  readonly #warnedFields = new Set<string>();

  constructor(
    private readonly settings: Pick<Settings, 'responses' | 'onDrift'>,
    private readonly secrets: Secrets,
  ) {
    this.#onDrift = settings.onDrift && shielded('onDrift', settings.onDrift, secrets);
  }

  check(
    service: Pick<Service, 'name' | 'shapes'>,
    { operation, params, isProjected }: Pick<Call, 'params' | 'isProjected'> & { operation: Reply },
    result: unknown,
  ): unknown {
    if (operation.result === 'void') return undefined;
    if (this.settings.responses === 'unchecked') return result;
    const gaps =
      isProjected && operation.projection
        ? projectionGaps(operation.projection, params, result)
        : [];
    if (gaps.length === 0 && accepts(operation.guard, result)) return result;

    const found = new Map<string, { drift: Drift; field: string; isKnown: boolean }>();
    const perKind = new Map<string, number>();
    const note = (departure: Departure): void => {
      const { kind, owner, field, path, isKnown } = departure;
      const key = departureKey(departure);
      const known = found.get(key);
      const ofKind = perKind.get(kind) ?? 0;
      if (known) known.drift.count++;
      if (known || ofKind >= MAX_DRIFTS_PER_REPLY) return;
      perKind.set(kind, ofKind + 1);
      const message = this.secrets.redact(describeDeparture(departure));
      const drift = { operation: operation.name, path: formatPath(path), kind, message, count: 1 };
      found.set(key, {
        drift,
        isKnown,
        field: `${service.name}.${owner || operation.name}.${field}`,
      });
    };
    const value = new ReplyReader(service.shapes, note).read(result, operation.result);
    for (const path of gaps) note(unmetProjection(path));

    // A new field takes nothing away from the types, so it never warns or throws.
    const serious = [...found.values()].filter(({ drift }) => drift.kind !== 'unknown-field');
    const issues = serious
      .filter(({ isKnown }) => !isKnown)
      .map(({ drift: { path, message } }) => ({ path, message }));
    for (const { drift } of found.values()) this.#onDrift?.(drift);
    if (this.settings.responses === 'strict' && issues.length > 0) {
      throw new ResponseValidationError(operation.name, issues, value);
    }
    if (!this.#onDrift) for (const { drift, field } of serious) this.#warnOnce(field, drift);
    return value;
  }

  #warnOnce(field: string, { operation, path, message }: Drift): void {
    if (this.#warnedFields.has(field) || this.#warnedFields.size >= MAX_WARNINGS) return;
    this.#warnedFields.add(field);
    warn(
      'BETFAIR_DRIFT',
      `The reply to ${operation} departs from the model at ${path || 'its top'}: ${message}`,
    );
  }
}
