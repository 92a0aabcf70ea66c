import Type from 'typebox';
import { isWebAddress } from '../network/http.ts';
import { isShortName, SHORT_NAME } from './short-name.ts';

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
