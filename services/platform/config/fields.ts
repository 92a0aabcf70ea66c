import Type from 'typebox';
import { isWebAddress } from '../http.ts';

export const webAddressField = Type.Refine(
  Type.String(),
  isWebAddress,
  () => 'must be an http or https address, without a user or a password',
);

export const shortNameField = Type.Refine(
  Type.String(),
  isShortName,
  () => `must be ${SHORT_NAME}`,
);

/** What may name a universe or a receiver: it has to be safe in a topic and in a variable's name. */
export const SHORT_NAME = 'up to 63 small letters, digits and hyphens';

export function isShortName(text: string): boolean {
  return /^[a-z0-9][a-z0-9-]{0,62}$/.test(text);
}
