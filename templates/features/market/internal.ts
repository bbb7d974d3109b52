// What other features take from this one. Users import from index.ts.
export { virtualOffers, withVirtualBets } from './virtual-bets';
