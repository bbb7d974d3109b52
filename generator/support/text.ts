/** Orders by code unit, so that no locale can change the output. */
export function compareText(left: string, right: string): number {
  return left < right ? -1 : Number(left > right);
}

export function toLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}

export function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function capitalise(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
