import type { Direction } from '../model';

export interface NewField {
  name: string;
  type: string;
  mandatory?: boolean;
  description?: string;
}

export interface NewValue {
  name: string;
  id?: number;
  description?: string;
}

type Action =
  | { action: 'optional'; direction?: Direction | 'both' }
  | { action: 'nullable'; items?: boolean }
  | { action: 'rename'; to: string }
  | { action: 'retype'; type: string; from?: string; direction?: Direction | 'both' }
  | ({ action: 'addField' | 'addParameter' } & Omit<NewField, 'name'>)
  | {
      action: 'addType';
      description?: string;
      fields?: NewField[];
      values?: NewValue[];
      type?: string;
    }
  | ({ action: 'addValue'; direction?: 'reply' | 'both' } & Omit<NewValue, 'name'>)
  | { action: 'deprecate' | 'mayBeAbsent' | 'nonFinite' | 'note' | 'quoted' };

/** One entry of `errata.json`. A target is `Owner` or `Owner.member`. */
export type Erratum = Action & { target: string | string[]; reason: string };

export type ErratumOf<Name extends Erratum['action']> = Erratum & { action: Name };

/** Why an erratum could not be applied. Only a mistake in the entry itself stops a run. */
export class Inapplicable extends Error {
  constructor(
    message: string,
    readonly isMistake: boolean = false,
  ) {
    super(message);
  }

  static caughtUp(): Inapplicable {
    return new Inapplicable('the XML has caught up with it');
  }
}
