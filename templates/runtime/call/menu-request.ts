import { checkChoice } from '../config/option-checks';
import type { Region } from '../config/regions';
import type { Service } from '../definition/service';
import { unusableReply } from '../http/transport';
import type { MenuLocale } from '../market/menu';
import { isList, isObject } from '../validation/primitives';
import type { Call } from './call';
import { type Message, type Protocol, restReader } from './protocols';

const LOCALES: readonly MenuLocale[] = ['en', 'en_GB', 'da', 'de', 'es', 'it', 'pt', 'ru', 'sv'];
const BETTING_PATH = '/exchange/betting/';

/** These regions publish their menu in their own language. */
export const REGION_LOCALES: Partial<Record<Region, MenuLocale>> = { italy: 'it', spain: 'es' };

function isMenu(value: unknown): boolean {
  return isObject(value) && isList(value.children);
}

/** The menu is a plain GET, dressed as a call so that it shares the session and the retries. */
export function menuRequest(
  locale: MenuLocale,
  services: readonly Service[],
): { protocol: Protocol; call: Call } {
  const path = `${BETTING_PATH}rest/v1/${checkChoice('locale', locale, LOCALES)}/navigation/menu.json`;
  const call: Call = {
    operation: {
      name: 'navigationMenu',
      reads: true,
      appKey: 'required',
      session: 'required',
      parameters: [],
      result: 'anyType',
      guard: isMenu,
    },
    params: { locale },
  };
  const betting = services.find(({ jsonRpcPath }) => jsonRpcPath.startsWith(BETTING_PATH));
  const read: Message['read'] = (reply, secrets) => {
    const outcomes = restReader(call, betting?.exceptions ?? [])(reply, secrets);
    if (outcomes.every((outcome) => outcome.ok && isMenu(outcome.value))) return outcomes;
    throw unusableReply(reply, secrets, 'is not a navigation menu');
  };
  return { protocol: { host: 'regional', encode: () => ({ method: 'GET', path, read }) }, call };
}
