import { APINGException } from 'betfair-aping/sports/exceptions';

export function sportsRefusal(
  errorCode: APINGException['errorCode'],
  errorDetails: string,
): APINGException {
  // An edition may make another parameter mandatory, which the simulator cannot know.
  // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-assertion
  return new APINGException({ errorCode, errorDetails } as never);
}

export function invalidInput(errorDetails: string): APINGException {
  return sportsRefusal('INVALID_INPUT_DATA', errorDetails);
}

export function notModelledText(what: string): string {
  return `The simulator does not model ${what}`;
}

/** Refuses a call, so that no reply pretends to something that was not done. */
export function notModelled(what: string): APINGException {
  return invalidInput(notModelledText(what));
}
