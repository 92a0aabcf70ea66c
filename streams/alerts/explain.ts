import { firmNamed, type Market } from '../market/market.ts';
import { CATALOGUE, type MeasureName } from '../measures/catalogue.ts';
import { indicesOf } from '../measures/indices.ts';
import type { Explanation, Move, QuoteBehind } from '../messages/alerts.ts';
import { contributionsTo, partsIn, type Whole } from './contributions.ts';
import type { RuleContext } from './judge.ts';
import type { Snapshot } from './snapshot.ts';
import { largestFalls, membersOf, type Source, sourcesOf } from './sources.ts';
import { isAggregate } from './subjects.ts';

const MOST_CONTRIBUTORS = 5;
const MOST_QUOTES = 12;

export const NO_EXPLANATION: Explanation = {
  move: null,
  largestParts: [],
  quotes: [],
  dataAgeSeconds: null,
};

/** Who moved a reading since an earlier close, and the quotes that it stands on. */
export function explain(
  measure: MeasureName,
  subject: string,
  { market, time }: RuleContext,
  { before, after }: { before?: Snapshot; after: Snapshot },
): Explanation {
  const members = firmsBehind(market, measure, subject);
  const whole: Whole = { measure, subject, members };
  const move = before ? moveOf(market, whole, [before, after]) : null;
  const largestParts = isAggregate(subject) ? largestPartsOf(whole, after) : [];
  const quotesOf = (ids: readonly string[]): QuoteBehind[] =>
    [...new Set(ids)]
      .flatMap((id) => sourcesOf(market, measure, id))
      .flatMap((source) => quoteOf(source, time, before) ?? []);

  const indices = indicesOf(market, measure);
  const present = members.filter((id) => !firmNamed(market, id)?.exited);
  const all = quotesOf([...indices, ...present]);
  const leading = (move?.contributors ?? largestParts).map(({ firm }) => firm);
  const fallen = (): string[] =>
    members.length > 1 ? largestFalls(market, subject).map(({ firm }) => firm) : [];
  const shown = quotesOf([
    ...indices,
    ...(leading.length > 0 ? leading : [...fallen(), ...present]),
  ]);
  const ages = all.map(({ ageSeconds }) => ageSeconds);
  const silence = after.values.get(measure)?.get(subject) ?? null;
  return {
    move,
    largestParts,
    quotes: shown.slice(0, MOST_QUOTES),
    dataAgeSeconds: measure === 'feed_silence' ? silence : all.length ? Math.max(...ages) : null,
  };
}

function firmsBehind(market: Market, measure: MeasureName, subject: string): string[] {
  if (!isAggregate(subject)) return subject.split('/');
  const { inputs } = CATALOGUE[measure];
  const isOfFirms = inputs.includes('prices') || inputs.includes('spreads');
  return isOfFirms ? membersOf(market, subject).map(({ id }) => id) : [];
}

function largestPartsOf(whole: Whole, snapshot: Snapshot): Explanation['largestParts'] {
  return Array.from(partsIn(whole, snapshot), ([firm, value]) => ({ firm, value }))
    .filter(({ firm, value }) => value > 0 && whole.members.includes(firm))
    .sort((a, b) => b.value - a.value)
    .slice(0, MOST_CONTRIBUTORS);
}

function moveOf(market: Market, whole: Whole, [before, after]: Snapshot[]): Move | null {
  const { measure, subject } = whole;
  const [from, to] = [before, after].map(({ values }) => values.get(measure)?.get(subject));
  if (from === undefined || to === undefined) return null;
  const { capitalRatio } = market.universe.settings.equity;
  const parts = contributionsTo({ ...whole, before, after, capitalRatio });
  const change = to - from;
  const [membership, balanceSheet] = (['membership', 'balanceSheet'] as const).map((cause) =>
    parts.reduce((sum, part) => sum + part[cause], 0),
  );
  const contributors = parts
    .filter((part) => part.change * change > 0)
    .sort((a, b) => Math.abs(b.change) - Math.abs(a.change))
    .slice(0, MOST_CONTRIBUTORS);
  const causes = { change, market: change - membership - balanceSheet, membership, balanceSheet };
  return { since: before.date, from, to, ...causes, contributors };
}

function quoteOf(source: Source, now: number, before?: Snapshot): QuoteBehind | undefined {
  const { instrument, kind, series } = source;
  const value = series.live ?? series.close;
  if (value === undefined || series.quotedAt === undefined) return undefined;
  return {
    instrument,
    kind,
    value,
    before: before?.instruments.get(instrument)?.[kind] ?? null,
    time: new Date(series.quotedAt).toISOString(),
    ageSeconds: Math.max(0, Math.round((now - series.quotedAt) / 1000)),
  };
}
