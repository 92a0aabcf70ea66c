const ALL_OF = new Intl.ListFormat('en-GB');
const ANY_OF = new Intl.ListFormat('en-GB', { type: 'disjunction' });

/** "a, b and c" */
export function allOf(items: Iterable<string>): string {
  return ALL_OF.format(items);
}

/** "a, b or c" */
export function anyOf(items: Iterable<string>): string {
  return ANY_OF.format(items);
}
