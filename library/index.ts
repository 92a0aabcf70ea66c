// What the package exports. Every name here is a promise to keep, so the list stays short.
export { defaultProbability, type CdsTerms } from '../models/credit/default-probability.ts';
export type { Estimate } from '../models/statistics/estimate.ts';
export { fitGarch, type GarchFailure, type GarchFit } from '../models/volatility/fit-garch.ts';
export type { GarchParameters, GarchSpecification } from '../models/volatility/garch.ts';
export { CATALOGUE, type Measure, type MeasureName } from '../streams/measures/catalogue.ts';
export type { Status } from '../streams/messages/statuses.ts';
export type { Quote } from '../streams/messages/events.ts';
export type { Fact } from '../streams/messages/facts.ts';
export type { Reading } from '../streams/messages/readings.ts';
export {
  type MarketEvent,
  measureRisk,
  type RiskOptions,
  type RiskUpdate,
} from './measure-risk.ts';
export {
  covar,
  type Debtor,
  distressInsurancePremium,
  marginalExpectedShortfall,
  type Premium,
  symmetricAdjustment,
} from './models.ts';
