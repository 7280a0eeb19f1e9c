/**
 * The default method. Each piece gets a quick look, and those that need more go to the panels. These start again if
 * they find an end that oscillates without stopping, or singularities inside the range.
 */
import { allowedError } from '@abscissa/linalg/internal';
import { Driver } from '../adaptive/driver.js';
import type { Piece } from '../adaptive/layout.js';
import { quickLook } from '../adaptive/quick-look.js';
import { withSearch } from '../adaptive/search.js';
import { cutAtSingularities } from '../adaptive/singularities.js';
import { integrateEndless } from '../endless/endless.js';
import { withoutEndless } from '../endless/trim.js';
import { addParts, type Budget, type Goal, isMet, type Part } from '../support/goal.js';

/** The panels get this many evaluations before their ends are tried for oscillation, so that most integrands never are. */
const FIRST_TRY = 4000;
/** An integral may be this much smaller than what is known of it before its oscillating ends are. */
const CANCELLATION = 1 / 16;
/** The oscillating ends leave this share of the budget to the rest. */
const RESERVED_SHARE = 1 / 32;

/** Finishes what `driver` has begun on the `pieces`, and adds what is `known`. */
function finish(driver: Driver, pieces: Piece[], known: Part, goal: Goal, budget: Budget): Part {
  const part = addParts(driver.refine(goal, known), known);
  const cut = isMet(goal, part) ? undefined : cutAtSingularities(pieces, driver.knots, budget);
  if (!cut) return part;
  const again = new Driver(cut, budget);
  const second = addParts(again.refine(goal, known), known);
  return second.error < part.error || again.diverges ? second : part;
}

function byPanels(pieces: Piece[], known: Part, goal: Goal, budget: Budget): Part {
  const driver = new Driver(pieces, budget);
  const early = addParts(driver.refine(goal, known, budget.used + FIRST_TRY), known);
  if (isMet(goal, early)) return early;
  // Panels that have not resolved a wave say little of the integral, so the first panels set the scale.
  const trimmed = withoutEndless(pieces, driver.layouts, allowedError(goal, 0, driver.firstSize + known.size));
  if (!trimmed) return finish(driver, pieces, known, goal, budget);

  const inner = new Driver(trimmed.pieces, budget);
  const head = addParts(inner.refine(goal, known, budget.used + budget.left / 4), known);
  const reserve = RESERVED_SHARE * budget.left;
  const whole = trimmed.ends.reduce((sum, end, k) => {
    const allowed = allowedError(goal, CANCELLATION * head.value, head.size) / trimmed.ends.length;
    const later = (trimmed.ends.length - 1 - k) / (trimmed.ends.length - k);
    return addParts(sum, integrateEndless(end, allowed, (reserve + later * budget.left) / end.way.sampler.cost));
  }, known);
  return finish(inner, trimmed.pieces, whole, goal, budget);
}

export function integratePieces(pieces: Piece[], goal: Goal, budget: Budget): Part {
  let known: Part = { value: 0, error: 0, size: 0 };
  const left: Piece[] = [];
  for (const piece of pieces) {
    const look = quickLook(piece, goal, budget);
    if (Array.isArray(look)) left.push(look.length > 0 ? { ...piece, seen: look } : piece);
    else known = addParts(known, look);
  }
  return left.length === 0 ? known : withSearch((list) => byPanels(list, known, goal, budget), left, budget);
}
