import { InvalidArgumentError } from 'commander';
import { isWebAddress } from '../web-address.ts';

export function webAddress(text: string): string {
  if (isWebAddress(text)) return text;
  throw new InvalidArgumentError('Give an http or https address, without a user or a password.');
}
