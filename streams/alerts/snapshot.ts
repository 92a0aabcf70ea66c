import type { IsoDate } from '../dates.ts';
import { capitalisationOf, isFirm, liabilitiesOf, type Market } from '../market/market.ts';
import type { MeasureName } from '../measures/catalogue.ts';
import { isAbsent, type Outcome } from '../messages/statuses.ts';
import type { Tracks } from './tracks.ts';

/** What is known of an instrument; absent where nothing is. */
export interface Standing {
  price?: number;
  spread?: number;
  capitalisation?: number;
  liabilities?: number;
}

/** The readings that rules watch and the figures behind them, to measure a later move from. */
export interface Snapshot {
  date: IsoDate;
  values: Map<MeasureName, Map<string, number>>;
  instruments: Map<string, Standing>;
}

export function snapshotOf(market: Market, tracks: Tracks): Snapshot {
  const snapshot: Snapshot = { date: market.date, values: new Map(), instruments: new Map() };
  for (const [measure, bySubject] of tracks) {
    const values = new Map<string, number>();
    for (const [subject, { latest }] of bySubject) {
      if (!isAbsent(latest)) values.set(subject, latest);
    }
    snapshot.values.set(measure, values);
  }
  for (const instrument of market.instruments.values()) {
    const standing: Standing = { price: instrument.price.live ?? instrument.price.close };
    if (isFirm(instrument)) {
      standing.spread = instrument.spread.live ?? instrument.spread.close;
      standing.capitalisation = known(capitalisationOf(market, instrument));
      standing.liabilities = known(liabilitiesOf(instrument));
    }
    snapshot.instruments.set(instrument.id, standing);
  }
  return snapshot;
}

function known(outcome: Outcome): number | undefined {
  return isAbsent(outcome) ? undefined : outcome;
}
