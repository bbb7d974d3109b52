// What other features take from this one. Users import from index.ts.
export type { GivenBook } from './scripted-orders';
