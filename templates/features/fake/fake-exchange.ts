import { FakeServer } from 'betfair-aping/runtime/testing/fake-exchange';
import type { FakeExchangeOptions } from 'betfair-aping/runtime/testing/options';
import { type Services, services } from 'betfair-aping/services';
import type { MarketBook } from 'betfair-aping/sports';
import { operations } from 'betfair-aping/sports/operations';
import { WriteEchoes } from './write-echoes';

/** A server on loopback that stands in for Betfair in tests. It does not match bets. */
export class FakeExchange extends FakeServer<Services> {
  readonly #books = new Map<string, MarketBook>();

  protected constructor(options: FakeExchangeOptions, ownOptions?: readonly string[]) {
    super(services, options, ownOptions);
    const echoes = new WriteEchoes();
    this.builtIn(operations.placeOrders, (request) => echoes.place(request));
    this.builtIn(operations.cancelOrders, (request) => echoes.cancel(request));
    this.builtIn(operations.replaceOrders, (request) => echoes.replace(request));
    this.builtIn(operations.updateOrders, (request) => echoes.update(request));
    this.builtIn(operations.listMarketBook, ({ marketIds }) =>
      marketIds.flatMap((id) => this.#books.get(id) ?? []),
    );
  }

  static open(options: FakeExchangeOptions): Promise<FakeExchange> {
    return new FakeExchange(options).listen();
  }

  /** Sets a market's prices from a book, such as a recorded one. */
  setMarketBook(book: MarketBook): void {
    this.#books.set(book.marketId, book);
  }

  override reset(): void {
    super.reset();
    this.#books.clear();
  }
}

/** Starts a fake exchange on loopback. Close it when the test is done. */
export async function startFakeExchange(options: FakeExchangeOptions = {}): Promise<FakeExchange> {
  return FakeExchange.open(options);
}
