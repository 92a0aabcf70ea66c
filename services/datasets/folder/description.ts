import Type, { type Static, type TObject, type TProperties } from 'typebox';
import { dateField, idField } from '../../../streams/messages/fields.ts';
import { settingsSchema, withDefaults } from '../../../streams/settings/index.ts';
import { explain } from '../../../streams/schema/explain.ts';
import { readYaml } from '../../config/yaml-file.ts';
import { isTimeZone } from '../../files/flags.ts';

export const FOLDER_FORMAT = 1;

const strict = <Keys extends TProperties>(keys: Keys): TObject<Keys> =>
  Type.Object(keys, { additionalProperties: false });
const word = Type.String({ minLength: 1, maxLength: 200 });
const time = Type.String({ pattern: '^(([01]\\d|2[0-3]):[0-5]\\d|24:00)$' });

const descriptionSchema = strict({
  format: Type.Optional(Type.Literal(FOLDER_FORMAT)),
  id: Type.Optional(Type.String({ pattern: '^[a-z0-9][a-z0-9-]{0,59}$' })),
  name: Type.Optional(word),
  market: Type.Optional(idField),
  otherInstruments: Type.Optional(Type.Array(idField)),
  calendar: Type.Optional(
    strict({
      timeZone: word,
      open: time,
      close: time,
      weekdays: Type.Array(Type.Integer({ minimum: 1, maximum: 7 }), { minItems: 1 }),
    }),
  ),
  moneyUnit: Type.Optional(word),
  simulated: Type.Optional(Type.Boolean()),
  crises: Type.Optional(Type.Array(strict({ name: word, from: dateField, to: dateField }))),
  firms: Type.Optional(
    Type.Array(
      strict({
        id: idField,
        name: Type.Optional(word),
        sector: Type.Optional(word),
        region: Type.Optional(word),
        exit: Type.Optional(dateField),
      }),
    ),
  ),
  settings: Type.Optional(Type.Object({})),
});

export type Description = Static<typeof descriptionSchema>;

export function readDescription(path: string): Description {
  const { value, errorAt } = readYaml(path, descriptionSchema);
  const { calendar, settings } = value;
  if (calendar && !isTimeZone(calendar.timeZone)) {
    throw errorAt({
      path: ['calendar', 'timeZone'],
      cause: 'is not an IANA name, such as Europe/Paris',
    });
  }
  if (calendar && calendar.open >= calendar.close) {
    throw errorAt({ path: ['calendar', 'close'], cause: 'must be later than the open' });
  }
  const problem = settings && explain(settingsSchema, withDefaults(settings));
  if (problem) throw errorAt({ ...problem, path: ['settings', ...problem.path] });
  return value;
}
