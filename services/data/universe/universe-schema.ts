import { IANAZone } from 'luxon';
import Type, { type Static } from 'typebox';
import { isMeasure } from '../../../streams/measures/catalogue.ts';
import { settingsSchema } from '../../../streams/measures/settings.ts';
import {
  currencyField,
  dateField,
  exchangeField,
  firmDetails,
  idField,
  subjectField,
} from '../../../streams/messages/fields.ts';
import { MOST_FIRMS } from '../../../streams/messages/universe.ts';
import { documented } from '../../../streams/schema/documented.ts';
import { block, optionalThroughout } from '../../../streams/schema/mappings.ts';
import { shortNameField } from '../../platform/config/fields.ts';

const localTime = Type.Refine(
  Type.String(),
  (text) => /^(([01]\d|2[0-3]):[0-5]\d|24:00)$/.test(text),
  () => 'must be a local time, such as "09:30"',
);

const calendar = block({
  timeZone: documented(
    Type.Refine(
      Type.String(),
      (name) => IANAZone.isValidZone(name),
      () => 'must be a time zone, such as America/New_York',
    ),
    'The time zone of the hours, such as `America/New_York`.',
    '`UTC`',
  ),
  open: documented(
    localTime,
    "The local time at which trading starts, such as `'09:30'`.",
    "`'00:00'`",
  ),
  close: documented(
    localTime,
    'The local time at which trading ends. It must be later than `open`.',
    "`'24:00'`",
  ),
  weekdays: documented(
    Type.Array(Type.Integer({ minimum: 1, maximum: 7 }), { minItems: 1 }),
    'The days that trade, from 1 for Monday to 7 for Sunday.',
    'Monday to Friday',
  ),
  exchange: documented(
    exchangeField,
    'The exchange whose time zone, hours, holidays and half days apply.',
  ),
  holidays: documented(Type.Array(dateField), 'Further days on which the market is shut.'),
  halfDays: documented(
    Type.Array(
      Type.Object(
        {
          date: documented(dateField, 'The day of the early close.'),
          close: documented(localTime, 'The local time of the early close.'),
        },
        { additionalProperties: false },
      ),
    ),
    'Further days on which the market closes early.',
  ),
});

const firm = Type.Object(
  {
    id: documented(
      subjectField,
      "The firm's id in ticks and readings. Not `system`, and with no slash, colon or comma.",
    ),
    name: documented(firmDetails.name, 'The name that people see.', "the dataset's, or the id"),
    sector: documented(
      firmDetails.sector,
      '`bank`, `insurer` or any other word. The firms of a sector form a group.',
      "the dataset's",
    ),
    region: documented(
      firmDetails.region,
      'Any word. The firms of a region form a group.',
      "the dataset's",
    ),
    currency: documented(
      firmDetails.currency,
      "The currency of the firm's amounts, such as `CHF`.",
      "the universe's",
    ),
    exchange: documented(
      firmDetails.exchange,
      "Where its shares trade, if not by the universe's calendar.",
      "the dataset's",
    ),
  },
  { additionalProperties: false },
);

const measureName = Type.Refine(
  Type.String(),
  (name) => isMeasure(name) || name === 'default' || name === 'all',
  () => 'must be "default", "all" or a measure that `tailwatch measures` lists',
);

/** What may be given once for all universes, or for each. */
export const sharedKeys = {
  measures: documented(
    Type.Array(measureName, { minItems: 1 }),
    'Names of measures; `default` for the usual ones; or `all`.',
    '`[default]`',
  ),
  settings: documented(
    Type.Unsafe<object>(optionalThroughout(settingsSchema)),
    'The settings of the models and of the feed.',
  ),
  rules: documented(Type.String(), 'The path of a file of alert rules.', 'the default rules'),
};

export const universeSchema = block({
  id: documented(
    shortNameField,
    'Its id in addresses and topics: up to 63 small letters, digits and hyphens.',
    "the dataset's",
  ),
  name: documented(idField, 'The name that people see.', "the dataset's"),
  dataset: documented(
    Type.String(),
    'The path or fetched name of the dataset that `serve` warms the models up on.',
  ),
  backfillDays: documented(
    Type.Integer({ minimum: 0, maximum: 100_000 }),
    'The last days of the warm-up that also give readings, for charts. They raise no alerts.',
    "`260`; in a replay `0`, or the demo's `15`",
  ),
  market: documented(subjectField, 'The id of the market index.', "the dataset's"),
  firms: documented(
    Type.Array(firm, { maxItems: MOST_FIRMS }),
    'The whole list of firms. A firm that is taken off it leaves at the next close.',
    "the dataset's",
  ),
  otherInstruments: documented(
    Type.Array(subjectField, { maxItems: MOST_FIRMS }),
    "Further series that have prices, such as an index's components or holdings.",
  ),
  moneyUnit: documented(idField, 'The label on amounts, such as `USD million`.', "the dataset's"),
  currency: documented(
    currencyField,
    "The currency that foreign firms' amounts are converted to, such as `EUR`.",
    "the dataset's",
  ),
  calendar: documented(calendar, 'The days and hours of trading.', "the dataset's"),
  ...sharedKeys,
});

export type UniverseConfig = Static<typeof universeSchema>;
