import type { MeasureName } from '../../../streams/measures/catalogue.ts';
import type { FeedResponse } from '../../../streams/messages/rest/feed.ts';
import type { ModelName, ModelView } from '../../../streams/messages/rest/models.ts';
import { get } from '../api/client.ts';
import { hasReadings } from './latest-readings.ts';
import { type Resource, resource } from './resource.ts';
import { closeTrigger, epoch, tickTrigger, type Trigger } from './triggers.ts';
import { isMeasured, NOT_MEASURED } from './universe.ts';

const NOT_STARTED = { problem: 'The models start at the first close.' };

/** The epoch in which the monitor was seen to have had a close. */
let closedIn: number | undefined;

async function hasClosed(): Promise<boolean> {
  const current = epoch.peek();
  if (closedIn !== current && (await get<FeedResponse>('feed')).lastClose) closedIn = current;
  return closedIn === current;
}

/** A model's state. It runs, and so is asked for, only if one of its measures is on. */
export function model<Name extends ModelName>(
  name: Name,
  measures: MeasureName[],
  trigger: Trigger = closeTrigger,
): () => Resource<ModelView<Name>> {
  const state = resource(
    async () =>
      trigger === tickTrigger || (await hasClosed())
        ? get<ModelView<Name>>(`models/${name}`)
        : null,
    trigger,
  );
  return () => {
    if (!measures.some(isMeasured)) return { problem: NOT_MEASURED };
    if (!hasReadings.value) return NOT_STARTED;
    const { data, problem } = state.value;
    return data === null ? NOT_STARTED : { data, problem };
  };
}

export const shareGarch = model('garch', ['volatility', 'var', 'correlation']);
export const cdsGarch = model('cds_garch', ['cds_volatility']);
export const dcc = model('dcc', ['correlation', 'beta']);
export const creditMembers = model('systemic-loss', ['dip', 'dip_share', 'psd']);
export const covarFits = model('covar', ['covar', 'delta_covar']);
export const quotes = model('quotes', ['price', 'spread'], tickTrigger);
