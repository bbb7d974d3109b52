/** Messages in the order in which they are to be played. */
export interface Feed<Item> {
  /** The next one. Nothing when `fill` has to come first. */
  next(): Item | undefined;
  /** Reads on, and says whether any may be left. */
  fill(): Promise<boolean>;
}

/** A promise will do. Anything else may resume the play at once, from inside a timer. */
export interface Wait {
  then(resume: () => void, fail: (error: unknown) => void): unknown;
}

export interface PlayerOptions<Item> {
  /** What has to pass before a message with this publish time is due, if anything. */
  until(publishTime: number): Wait | undefined;
  take(item: Item): void;
  /** Ends the play quietly. */
  signal?: AbortSignal | undefined;
}

/** Hands over each message of a feed when it is due. Those that are due now are taken before it returns. */
export function playFeed<Item extends { message: { pt: number } }>(
  feed: Feed<Item>,
  options: PlayerOptions<Item>,
): Promise<void> {
  return new Promise((resolve, reject) => {
    const fail: (error: unknown) => void = reject;
    const playOn = (due: Item | undefined): void => {
      for (let item = due ?? feed.next(); item; item = feed.next()) {
        if (options.signal?.aborted) return resolve();
        const wait = item === due ? undefined : options.until(item.message.pt);
        if (wait) return void wait.then(() => resume(item), fail);
        due = undefined;
        options.take(item);
      }
      if (options.signal?.aborted) return resolve();
      feed.fill().then((hasMore) => (hasMore ? resume() : resolve()), fail);
    };
    const resume = (due?: Item): void => {
      try {
        playOn(due);
      } catch (error) {
        fail(error);
      }
    };
    resume();
  });
}
