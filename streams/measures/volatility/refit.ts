import type { Outcome } from '../../messages/statuses.ts';
import type { Step } from '../step.ts';

/** A model that is fitted again after a close, with effect from the next day. */
export interface Refittable<Model> {
  /** What the last close was read from. */
  closed: Outcome<Model>;
  /** Run up to the same close, if that close brought a refit. */
  refitted?: Outcome<Model>;
}

export interface RefitSchedule {
  /** The month and the settings of the last refit. */
  refitKey?: string;
}

/** The model that the next day starts from. */
export function newest<Model>({ closed, refitted }: Refittable<Model>): Outcome<Model> {
  return refitted ?? closed;
}

/** The model that this step's readings come from. */
export function inForce<Model>(model: Refittable<Model>, step: Step): Outcome<Model> {
  return step.event.type === 'frame' ? newest(model) : model.closed;
}

/** Puts yesterday's refit in force, before a close is committed. */
export function adoptRefit<Model>(model: Refittable<Model>): Outcome<Model> {
  model.closed = newest(model);
  model.refitted = undefined;
  return model.closed;
}

/** True once for each month, and again whenever something that a fit rests on changes. */
export function claimRefit(schedule: RefitSchedule, { market, settings }: Step): boolean {
  const { model, lags, errors, dcc, windowDays, minimumDays, ewmaDecay, tail } =
    settings.volatility;
  const month = market.date.slice(0, 7);
  const fitSettings = [model, lags, errors, dcc, windowDays, minimumDays, ewmaDecay, tail];
  const key = [month, ...fitSettings, market.universe.market].join();
  const isDue = key !== schedule.refitKey;
  schedule.refitKey = key;
  return isDue;
}
