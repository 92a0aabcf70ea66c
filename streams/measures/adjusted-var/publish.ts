import { studentTailDependence } from '../../../models/copulas/elliptical.ts';
import type { FirmState, Market } from '../../market/market.ts';
import { isAbsent, type Outcome } from '../../messages/statuses.ts';
import type { ReadingDetails, Step } from '../step.ts';
import { detailsIf } from '../volatility/garch-models.ts';
import { type BookModel, type Risk, RISKS, TAIL_PAIRS, type VAR_MEASURES } from './book-model.ts';
import { coverageOf, type Holding, meanByValue, type Position } from './books.ts';
import { costOf, type Forecast, levelFor, levelsOf, type Part } from './forecast.ts';

export function publishPosition(step: Step, position: Position, forecast: Forecast): void {
  const counted = position.holdings.filter(({ firm }) => forecast.firms.includes(firm.id));
  const coverage = coverageOf(position, counted);
  const parts = RISKS.map((risk) => nowcast(step.market, risk, counted, forecast.parts[risk]));
  const publish = (measure: (typeof VAR_MEASURES)[number], summed: Outcome<Part>[]): void => {
    let [value, standardError] = [0, 0];
    const details: ReadingDetails = { coverage };
    for (const part of summed) {
      if (isAbsent(part)) {
        step.publish(measure, position.subject, part, { coverage });
        return;
      }
      value += part.value;
      // The parts share their paths, so this is an upper bound.
      standardError += part.standardError;
      if (part.isFallback) details.caveat = 'fallback';
    }
    step.publish(measure, position.subject, value, { ...details, standardError });
  };
  publish('lc_var', parts);
  RISKS.forEach((risk, place) => {
    if (risk !== 'market' || step.whole) publish(`${risk}_var`, [parts[place]]);
  });
}

/** The close's part, rescaled by the quotes since. No cost can pass the whole value. */
function nowcast(
  market: Market,
  risk: Risk,
  holdings: readonly Holding[],
  part: Outcome<Part>,
): Outcome<Part> {
  if (isAbsent(part)) return part;
  if (holdings.every(({ firm }) => firm.exited)) return 'exited';
  const { horizonDays } = market.universe.settings.adjustedVar;
  const cost = meanByValue(holdings, ({ firm }) =>
    costOf(risk, levelsOf(market, firm, 'now'), horizonDays),
  );
  const factor = cost / part.closingCost;
  return {
    ...part,
    value: Math.min(factor * part.value, 1),
    standardError: factor * part.standardError,
  };
}

export function publishTails(step: Step, firm: FirmState, model: BookModel): void {
  const levels = levelsOf(step.market, firm, 'close');
  for (const { measure, risks } of TAIL_PAIRS) {
    const tail = model.tails.find((each) => each.measure === measure && each.firm === firm.id);
    const absence = risks.map((risk) => levelFor(risk, levels)).find(isAbsent);
    if (absence || tail?.copula.kind.family !== 't') {
      step.publish(measure, firm.id, absence ?? 'warming_up');
      continue;
    }
    const value = studentTailDependence(tail.copula.kind.degrees, tail.copula.level);
    const isFallback = tail.pair.some((place) => model.variables[place].isFallback);
    step.publish(measure, firm.id, value, detailsIf(isFallback));
  }
}
