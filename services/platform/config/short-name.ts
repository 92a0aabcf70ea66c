// Apart from the schemas, so that the command line starts without loading TypeBox.

/** What may name a universe or a receiver: it has to be safe in a topic and in a variable's name. */
export const SHORT_NAME = 'up to 63 small letters, digits and hyphens';

export function isShortName(text: string): boolean {
  return /^[a-z0-9][a-z0-9-]{0,62}$/.test(text);
}
