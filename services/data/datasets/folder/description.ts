import Type, { type Static } from 'typebox';
import { dateField } from '../../../../streams/messages/fields.ts';
import { block } from '../../../../streams/schema/mappings.ts';
import { readYaml } from '../../../platform/config/yaml-file.ts';
import { universeSchema } from '../../universe/universe-schema.ts';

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
});

export type Description = Static<typeof descriptionSchema>;

export function readDescription(path: string): Description {
  return readYaml(path, descriptionSchema).value;
}
