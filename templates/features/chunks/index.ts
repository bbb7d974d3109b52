export { listMarketBookInChunks } from './market-book';
export { listMarketProfitAndLossInChunks } from './market-profit';
