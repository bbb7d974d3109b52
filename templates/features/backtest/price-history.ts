import { fromHundredths, type Market } from 'betfair-aping/features/simulator/internal';
import type { PriceChart } from 'betfair-aping/runtime/entries/core';

const MAX_SAMPLES = 400;

/** Samples a market's last traded prices. It samples less often as it grows, so its size is bounded. */
export class PriceHistory {
  #samples: { time: number; prices: (number | undefined)[] }[] = [];
  #intervalMs = 500;
  #nextAt = 0;
  #isTaken = false;

  sample(market: Market, time: number): void {
    if (time < this.#nextAt || market.status !== 'OPEN') return;
    this.#samples.push({
      time,
      prices: market.runners.map(({ liquidity }) => liquidity.lastTraded),
    });
    if (this.#samples.length > MAX_SAMPLES) {
      this.#samples = this.#samples.filter((_sample, index) => index % 2 === 0);
      this.#intervalMs *= 2;
    }
    this.#nextAt = time + this.#intervalMs;
  }

  /** Hands over the samples as a chart. Nothing when none of the bot's orders was matched, or none is new. */
  takeChart(market: Market): PriceChart | undefined {
    if (this.#isTaken && this.#samples.length === 0) return undefined;
    this.#isTaken = true;
    const samples = this.#samples.splice(0);
    const runners = market.runners.flatMap(
      ({ selectionId, handicap, runnerName: name, own }, index) => {
        if (own.withMatches.size === 0) return [];
        const prices = samples
          .map((sample) => sample.prices[index])
          .map((odds) => (odds ? fromHundredths(odds) : null));
        return { selectionId, handicap, name, prices };
      },
    );
    return runners.length === 0
      ? undefined
      : { marketId: market.facts.marketId, times: samples.map(({ time }) => time), runners };
  }
}
