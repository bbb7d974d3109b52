export type MenuLocale = 'en' | 'en_GB' | 'da' | 'de' | 'es' | 'it' | 'pt' | 'ru' | 'sv';

interface MenuNodeBase {
  id: string;
  name: string;
}

export interface MenuMarket extends MenuNodeBase {
  type: 'MARKET';
  exchangeId: string;
  marketType: string;
  marketStartTime: string;
  /** Documented as a string; sent as a number, or as `""` when there is none. */
  numberOfWinners: number | string;
}

export interface MenuRace extends MenuNodeBase {
  type: 'RACE';
  venue: string;
  startTime: string;
  countryCode: string;
  raceNumber?: string;
  children: MenuMarket[];
}

export interface MenuEvent extends MenuNodeBase {
  type: 'EVENT';
  countryCode: string;
  children: (MenuGroup | MenuEvent | MenuMarket)[];
}

export interface MenuGroup extends MenuNodeBase {
  type: 'GROUP';
  children: (MenuGroup | MenuEvent)[];
}

export interface MenuEventType extends MenuNodeBase {
  type: 'EVENT_TYPE';
  children: (MenuGroup | MenuEvent | MenuRace)[];
}

/** The tree of sports, events and markets that the website shows. */
export interface NavigationMenu {
  type: 'GROUP';
  name: 'ROOT';
  id: number;
  children: MenuEventType[];
}

export type MenuBranch = MenuEventType | MenuGroup | MenuEvent | MenuRace;

export interface MenuEntry {
  market: MenuMarket;
  /** The branches that lead to the market, from the top down. */
  path: MenuBranch[];
}

function* walk(
  nodes: readonly (MenuBranch | MenuMarket)[] = [],
  path: MenuBranch[],
): Generator<MenuEntry, void, undefined> {
  for (const node of nodes) {
    if (node.type === 'MARKET') yield { market: node, path: [...path] };
    else yield* walk(node.children, [...path, node]);
  }
}

/** Yields every market under a node, in menu order. A market listed in two places comes twice. */
export function walkMarkets(
  node: NavigationMenu | MenuBranch,
): Generator<MenuEntry, void, undefined> {
  return walk(node.children, []);
}
