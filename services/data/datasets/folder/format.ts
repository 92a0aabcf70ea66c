import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import Type, { type Static } from 'typebox';
import { dateField } from '../../../../streams/messages/fields.ts';
import { block } from '../../../../streams/schema/mappings.ts';
import { readYaml, type YamlFile } from '../../../platform/config/yaml-file.ts';
import { universeSchema } from '../../universe/universe-schema.ts';
import type { SheetField } from '../import/series.ts';
import { mendSchema } from '../mend.ts';
import type { DailyField } from '../panel.ts';

export const DESCRIPTION_FILE = 'dataset.yaml';
export const BALANCE_SHEETS_FILE = 'balance-sheets.csv';
export const ACTIONS_FILE = 'corporate-actions.csv';
/** The monitor's configuration, if `init` made the folder. */
export const CONFIG_FILE = 'tailwatch.yaml';

/** Each has a date column, then a column for each instrument. Spreads and rates are fractions. */
export const DAILY_FILES: Record<DailyField, string> = {
  price: 'prices.csv',
  bid: 'bids.csv',
  ask: 'asks.csv',
  spread: 'spreads.csv',
  capitalisation: 'capitalisations.csv',
  rate: 'rates.csv',
  state: 'state-variables.csv',
  exchangeRate: 'exchange-rates.csv',
};

/** The columns of the balance sheets, after period_end, firm and published. */
export const AMOUNT_COLUMNS: [Exclude<SheetField, 'liabilities'>, string][] = [
  ['assets', 'assets'],
  ['equity', 'equity'],
  ['separateAccounts', 'separate_accounts'],
  ['deposits', 'deposits'],
  ['technicalProvisions', 'technical_provisions'],
  ['netIncome', 'net_income'],
];

/** In the order of their writing: cut off at any point, no price is left without its split. */
export const FOLDER_FILES = [
  ACTIONS_FILE,
  BALANCE_SHEETS_FILE,
  ...Object.values(DAILY_FILES).toReversed(),
  DESCRIPTION_FILE,
];

export const FOLDER_FORMAT = 1;

/** A dataset says of its universe what a configuration may, in the same words. */
const { id, name, market, otherInstruments, calendar, moneyUnit, currency, firms, settings } =
  universeSchema.properties;
const strict = { additionalProperties: false };
const firm = Type.Object({ ...firms.items.properties, exit: Type.Optional(dateField) }, strict);
const crisis = Type.Object({ name: Type.String(), from: dateField, to: dateField }, strict);

const descriptionSchema = block({
  format: Type.Literal(FOLDER_FORMAT),
  id,
  name,
  market,
  otherInstruments,
  calendar,
  moneyUnit,
  currency,
  simulated: Type.Boolean(),
  crises: Type.Array(crisis),
  firms: Type.Array(firm),
  settings,
  mends: Type.Array(mendSchema),
});

export type Description = Static<typeof descriptionSchema>;

export function readDescription(path: string): YamlFile<Description> {
  return readYaml(path, descriptionSchema);
}

export function isDatasetFolder(path: string): boolean {
  return existsSync(join(path, DESCRIPTION_FILE));
}

/** Such a folder's prices are as they were traded, so by themselves they crash at each split. */
export function warnIfUnadjusted(file: string, warn: (message: string) => void): void {
  if (basename(file) !== DAILY_FILES.price || !existsSync(join(dirname(file), ACTIONS_FILE)))
    return;
  warn(
    `${file} is not adjusted for the splits and dividends in ${ACTIONS_FILE}, so its returns on those days are wrong. Where a command takes a dataset, give it the folder.`,
  );
}
