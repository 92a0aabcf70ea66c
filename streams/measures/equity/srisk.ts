import { lrmesFromBeta, lrmesFromMes, srisk as sriskOf } from '../../../models/equity/srisk.ts';
import { capitalisationOf, type FirmState, liabilitiesOf } from '../../market/market.ts';
import { type Caveat, isAbsent, type Outcome } from '../../messages/statuses.ts';
import { numbersOf, publishGroup, publishMeans } from '../aggregate.ts';
import type { MeasureOperator } from '../operator.ts';
import type { Step } from '../step.ts';
import { exposureMoved, exposureOf } from '../volatility/dcc-views.ts';
import { dcc } from '../volatility/dcc.ts';
import { marketMoved, publishIfChanged } from './firm-readings.ts';
import { mesOf } from './mes.ts';

/** Each firm's newest readings. */
interface Latest {
  lrmes: Outcome[];
  srisk: Outcome[];
}

export const srisk: MeasureOperator<Latest> = {
  name: 'srisk',
  measures: ['lrmes', 'srisk'],
  needs: [dcc],
  start: () => ({ lrmes: [], srisk: [] }),
  close: publishSrisk,
  frame: publishSrisk,
};

function publishSrisk(latest: Latest, step: Step): void {
  const isAllDue = marketMoved(step);
  const fromBeta = step.settings.equity.lrmesFrom === 'beta';
  let anyDue = step.whole;
  for (const [position, firm] of step.market.firms.entries()) {
    if (!(fromBeta ? exposureMoved(step, firm.id) : isAllDue || step.priceMoved(firm.id))) continue;
    anyDue = true;
    const { lrmes, caveat } = lrmesOf(step, position);
    publishIfChanged(step, 'lrmes', latest.lrmes, position, lrmes, { caveat });
    publishIfChanged(step, 'srisk', latest.srisk, position, shortfallOf(step, firm, lrmes), {
      caveat,
    });
  }
  if (!anyDue) return;
  publishMeans(step, 'lrmes', latest.lrmes);
  if (step.wants('srisk')) publishTotals(step, numbersOf(latest.srisk));
}

function lrmesOf(step: Step, position: number): { lrmes: Outcome; caveat?: Caveat } {
  const { lrmesFrom, marketFall } = step.settings.equity;
  if (lrmesFrom === 'mes') {
    const mes = mesOf(step.market, position);
    return { lrmes: isAbsent(mes) ? mes : lrmesFromMes(mes) };
  }
  const exposure = exposureOf(step, position);
  if (isAbsent(exposure)) return { lrmes: exposure };
  const caveat = exposure.isFallback ? 'fallback' : undefined;
  return { lrmes: lrmesFromBeta(exposure.beta, marketFall), caveat };
}

export function shortfallOf({ market, settings }: Step, firm: FirmState, lrmes: Outcome): Outcome {
  if (isAbsent(lrmes)) return lrmes;
  const liabilities = liabilitiesOf(firm);
  if (isAbsent(liabilities)) return liabilities;
  const equity = capitalisationOf(market, firm);
  if (isAbsent(equity)) return equity;
  const { separateAccountsDeducted, capitalRatio } = settings.equity;
  const separateAccounts = firm.balanceSheets.at(-1)?.separateAccounts ?? 0;
  const debt = liabilities - separateAccountsDeducted * separateAccounts;
  return sriskOf(debt, equity, lrmes, capitalRatio);
}

/** One firm's surplus does not rescue another, so only shortfalls add up. */
export function publishTotals(step: Step, shortfalls: readonly number[]): void {
  const isCounted = (firm: number): boolean => Number.isFinite(shortfalls[firm]);
  for (const group of step.groups) {
    publishGroup(step, 'srisk', group, isCounted, (counted) =>
      counted.reduce((sum, firm) => sum + Math.max(shortfalls[firm], 0), 0),
    );
  }
}
