import type { BetTargetType } from 'betfair-aping/sports';
import type { Bet, BetTerms } from './bet';
import { type Odds, type Pennies, STAKE_ODDS, sumOf } from './money';
import { advantage } from './order-queue';

/** A LIMIT order's terms, with how it is to meet the book. */
export interface Intent extends BetTerms {
  /** Makes it fill-or-kill. */
  leastFill?: Pennies | undefined;
  target?: { type: BetTargetType; amount: Pennies } | undefined;
}

export interface FillPlan {
  fills: { offer: Bet; size: Pennies }[];
  /** The order's size, which a bet target makes depend on the prices it got. */
  size: Pennies;
}

function returnPerStake(type: BetTargetType, odds: Odds): Odds {
  return type === 'PAYOUT' ? odds : odds - STAKE_ODDS;
}

/** The stake that reaches a target at one price, without passing it. */
export function stakeFor({ type, amount }: NonNullable<Intent['target']>, odds: Odds): Pennies {
  return Math.floor((amount * 100) / returnPerStake(type, odds));
}

function planTarget(
  { side, odds, leastFill }: Intent,
  target: NonNullable<Intent['target']>,
  offers: Iterable<Bet>,
): FillPlan {
  const fills: FillPlan['fills'] = [];
  // In hundredths of a penny, so that no part of the target is lost between offers.
  let left = target.amount * 100;
  for (const offer of offers) {
    if (advantage(side, offer.terms.odds, odds) < 0 || left === 0) break;
    const rate = returnPerStake(target.type, offer.terms.odds);
    const wanted = Math.floor(left / rate);
    const size = Math.min(wanted, offer.remaining);
    if (size > 0) fills.push({ offer, size });
    left = size === wanted ? 0 : left - size * rate;
  }
  const rest = Math.floor(left / returnPerStake(target.type, odds));
  const size = sumOf(fills, (fill) => fill.size) + rest;
  if (size === 0 || (leastFill !== undefined && rest > 0)) {
    return { fills: [], size: stakeFor(target, odds) };
  }
  return { fills, size };
}

/** What an order would take from the offers, which are left as they are. */
export function planFills(intent: Intent, offers: Iterable<Bet>): FillPlan {
  if (intent.target) return planTarget(intent, intent.target, offers);
  const { side, odds, size, leastFill } = intent;
  const fills: FillPlan['fills'] = [];
  let left = size;
  // Fill-or-kill bounds the average price, so what better prices gain can pay for worse ones.
  let gained = 0;
  for (const offer of offers) {
    const edge = advantage(side, offer.terms.odds, odds);
    const affordable = edge >= 0 ? left : leastFill === undefined ? 0 : Math.floor(gained / -edge);
    const taken = Math.min(left, offer.remaining, affordable);
    if (taken === 0) break;
    fills.push({ offer, size: taken });
    left -= taken;
    gained += taken * edge;
  }
  return { fills: size - left < (leastFill ?? 0) ? [] : fills, size };
}
