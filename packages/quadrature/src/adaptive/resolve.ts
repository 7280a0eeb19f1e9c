/** Cuts a range into panels on which an integrand is a polynomial to rounding, whatever their integrals. */

import type { Panel, Witness } from './panel.js';
import { type PanelRule, SPLIT_COST } from './panel-rule.js';

/** Coefficients below this share of a panel's samples are as good as zero. */
const RESOLVED = 1e-13;

/**
 * Appends the panels of [lo, hi] to `panels` in order. A panel is halved until its error is the share `resolved` of it, or it `isNegligible`.
 * Returns false if that would leave the budget with less than `reserve`.
 */
export function resolve(
  rule: PanelRule,
  [lo, hi]: [Witness, Witness],
  isNegligible: (panel: Panel) => boolean,
  panels: Panel[],
  reserve = 0,
  resolved = RESOLVED,
): boolean {
  if (!rule.sampler.canAfford(SPLIT_COST + reserve)) return false;
  const stack = [rule.measure(lo.x, hi.x, [lo, hi])];
  for (let panel = stack.pop(); panel; panel = stack.pop()) {
    const isGood = isNegligible(panel) || panel.error <= resolved * panel.size;
    if (panel.settled || (isGood && !panel.suspect)) panels.push(panel);
    else if (rule.sampler.canAfford(SPLIT_COST + reserve)) stack.push(...rule.halve(panel).reverse());
    else return false;
  }
  return true;
}
