import { sumOf } from 'betfair-aping/runtime/entries/core';
import type { BetTargetType } from 'betfair-aping/sports';
import type { BetTerms, RestingMoney } from './bet';
import { advantage, type Odds, type Pennies, STAKE_ODDS } from './money';
import type { PayoutTerms } from './payouts';

/** A LIMIT order's terms, with how it is to meet the book. */
export interface Intent extends BetTerms {
  /** Makes it fill-or-kill. */
  minFill?: Pennies | undefined;
  target?: { type: BetTargetType; amount: Pennies } | undefined;
}

export interface FillPlan {
  fills: { offer: RestingMoney; size: Pennies }[];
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
  { side, odds, minFill }: Intent,
  target: NonNullable<Intent['target']>,
  offers: Iterable<RestingMoney>,
): FillPlan {
  const fills: FillPlan['fills'] = [];
  // In hundredths of a penny, so that no part of the target is lost between offers.
  let left = target.amount * 100;
  for (const offer of offers) {
    if (advantage(side, offer.odds, odds) < 0 || left === 0) break;
    const rate = returnPerStake(target.type, offer.odds);
    const wanted = Math.floor(left / rate);
    const size = Math.min(wanted, offer.remaining);
    if (size > 0) fills.push({ offer, size });
    left = size === wanted ? 0 : left - size * rate;
  }
  const rest = Math.floor(left / returnPerStake(target.type, odds));
  const size = sumOf(fills, (fill) => fill.size) + rest;
  if (size === 0 || (minFill !== undefined && rest > 0)) {
    return { fills: [], size: stakeFor(target, odds) };
  }
  return { fills, size };
}

/** What an order would take from the offers, which are left as they are. */
export function planFills(
  intent: Intent,
  offers: Iterable<RestingMoney>,
  { isLine }: PayoutTerms,
): FillPlan {
  if (intent.target) return planTarget(intent, intent.target, offers);
  const { side, odds, size, minFill } = intent;
  const fills: FillPlan['fills'] = [];
  let left = size;
  // Fill-or-kill bounds the average price, so what better prices gain can pay for worse ones.
  // An average of lines means nothing.
  const averages = minFill !== undefined && !isLine;
  let gained = 0;
  for (const offer of offers) {
    const edge = advantage(side, offer.odds, odds);
    const affordable = edge >= 0 ? left : averages ? Math.floor(gained / -edge) : 0;
    const taken = Math.min(left, offer.remaining, affordable);
    if (taken === 0) break;
    fills.push({ offer, size: taken });
    left -= taken;
    gained += taken * edge;
  }
  return { fills: size - left < (minFill ?? 0) ? [] : fills, size };
}
