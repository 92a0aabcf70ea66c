import type { GarchParameters } from '../../../models/volatility/garch.ts';
import type { MeasureName } from '../../../streams/measures/catalogue.ts';
import type { NewestQuote } from '../../../streams/measures/feed/quotes.ts';
import type { FeedResponse } from '../../../streams/messages/rest/responses.ts';
import type { Status } from '../../../streams/messages/statuses.ts';
import { get } from '../api/client.ts';
import { type Beat, closeBeat, epoch, tickBeat } from './beats.ts';
import { hasReadings } from './board.ts';
import { type Resource, resource } from './resource.ts';
import { isMeasured, NOT_MEASURED } from './universe.ts';

export interface Fitted {
  status: Status;
  fit?: { date: string; observations?: number };
  failure?: { date: string; reason: string };
}

export interface GarchModel extends Fitted {
  instrument: string;
  parameters?: GarchParameters;
  persistence?: number;
}

export interface DccModel extends Fitted {
  parameters?: { model: string; a: number; b: number };
  instruments?: string[];
  correlations?: number[][];
}

export interface CreditMember {
  firm: string;
  liabilities: number;
  recovery: number;
  loadings: number[];
}

export interface Quotes {
  instrument: string;
  price: NewestQuote | null;
  spread: NewestQuote | null;
}

const NOT_STARTED = { problem: 'The models start at the first close.' };

/** The epoch in which the monitor was seen to have had a close. */
let closedIn: number | undefined;

async function hasClosed(): Promise<boolean> {
  const current = epoch.peek();
  if (closedIn !== current && (await get<FeedResponse>('feed')).lastClose) closedIn = current;
  return closedIn === current;
}

/** A model's state. It runs, and so is asked for, only if one of its measures is on. */
export function model<State>(
  name: string,
  measures: MeasureName[],
  beat: Beat = closeBeat,
): () => Resource<State> {
  const state = resource(
    async () => (beat === tickBeat || (await hasClosed()) ? get<State>(`models/${name}`) : null),
    beat,
  );
  return () => {
    if (!measures.some(isMeasured)) return { problem: NOT_MEASURED };
    if (!hasReadings.value) return NOT_STARTED;
    const { data, problem } = state.value;
    return data === null ? NOT_STARTED : { data, problem };
  };
}

export const shareGarch = model<{ instruments: GarchModel[] }>('garch', [
  'volatility',
  'var',
  'correlation',
]);
export const cdsGarch = model<{ instruments: GarchModel[] }>('cds_garch', ['cds_volatility']);
export const dcc = model<DccModel>('dcc', ['correlation', 'beta']);
export const creditMembers = model<CreditMember[]>('systemic-loss', ['dip', 'dip_share', 'psd']);
export const covarFits = model<{ firms: { firm: string; intercept?: number; slope?: number }[] }>(
  'covar',
  ['covar', 'delta_covar'],
);
export const quotes = model<{ quotes: Quotes[] }>('quotes', ['price', 'spread'], tickBeat);
