import { parse } from 'betfair-aping-gen';
import { IDL } from './files';

/** The interfaces of the project's own XML that have a client. */
export const calledInterfaces = () =>
  parse({ idl: [IDL] }).model.interfaces.filter(({ service }) => !service.messages);
