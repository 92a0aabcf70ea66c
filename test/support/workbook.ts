import { sharedPath } from './shared-data.ts';

export const workbookPath = () => sharedPath('data/us-financials/Example_Large.xlsx');

/** Settings under which the first fits fall in late 2007, which spares a test five years of them. */
export const LATE_FITS = { volatility: { windowDays: 1_500, minimumDays: 1_500 } };
