export type { ScriptedBooks } from './scripted-orders';
