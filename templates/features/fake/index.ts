export type { GivenBook, ScriptedBooks } from './scripted-orders';
