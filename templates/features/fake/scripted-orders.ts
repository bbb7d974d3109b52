import { type Draft, systemClock } from 'betfair-aping/runtime/entries/core';
import { handlersFor, type HandlerTable } from 'betfair-aping/runtime/entries/testing';
import type { MarketBook } from 'betfair-aping/sports';
import { operations } from 'betfair-aping/sports/operations';
import { WriteEchoes } from './write-echoes';

/** A book from the API, from the stream, or written by hand. */
export type GivenBook = Draft<MarketBook> & Pick<MarketBook, 'marketId'>;

export interface ScriptedBooks {
  /** Sets a market's prices from a book, such as a recorded one. */
  setMarketBook(book: GivenBook): void;
}

/** The fake's answers about orders and books. It keeps no orders. */
export class ScriptedOrders implements ScriptedBooks {
  readonly handlers: HandlerTable;
  readonly #books = new Map<string, GivenBook>();

  constructor() {
    const echoes = new WriteEchoes(systemClock);
    this.handlers = handlersFor(operations, {
      placeOrders: echoes.place.bind(echoes),
      cancelOrders: echoes.cancel.bind(echoes),
      replaceOrders: echoes.replace.bind(echoes),
      updateOrders: echoes.update.bind(echoes),
      listMarketBook: ({ marketIds }: { marketIds: string[] }) =>
        marketIds.flatMap((id) => this.#books.get(id) ?? []),
    });
  }

  readonly setMarketBook = (book: GivenBook): void => {
    this.#books.set(book.marketId, book);
  };

  reset(): void {
    this.#books.clear();
  }
}
