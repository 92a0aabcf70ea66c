import { SYSTEM } from '../../../../streams/messages/universe.ts';
import { InputError } from '../../../platform/errors.ts';
import { groupBy } from '../../../platform/group-by.ts';
import { nameKey, plainWords, quoted } from '../../files/grid.ts';
import type { DatasetOptions } from '../dataset.ts';
import { isMarketField } from '../panel.ts';
import type { Series } from './series.ts';

const LONGEST_ID = 100;

/** Legal forms and market codes, which one file adds to a name and the next leaves out. */
const TRAILER =
  /( ([a-z]{2}|plc|inc|corp|ltd|spa|group|holdings?|equity|intl|international|tot return ind))+$/;

/** Folds case and spacing, but keeps BRK.A from BRKA and A+ from A. */
function spellingKey(name: string): string {
  return name
    .toLowerCase()
    .replace(/^\^/, '')
    .replace(/[\s_./:-]+/g, ' ')
    .trim();
}

/** Gives each instrument one id, however the files spell it. Price files have the first say. */
export function identify(all: Series[], options: DatasetOptions): Series[] {
  // An index takes the spelling of the settings that weigh it.
  const indices = (options.indices ?? []).map((name) => [name, name]);
  const renames = new Map(
    [...indices, ...(options.rename ?? [])].map(([from, to]) => [spellingKey(from), to]),
  );
  const [ids, aliases] = [new Map<string, string>(), new Map<string, string>()];
  const isPriced = ({ field }: Series): boolean => field === 'price' || field === 'return';
  const isFirmData = ({ field }: Series): boolean => !isMarketField(field);
  const renamed = all.map((series) => {
    const names = [series.instrument, ...series.aliases].map(spellingKey);
    const name = names.map((key) => renames.get(key)).find(Boolean);
    return name ? { ...series, instrument: name } : { ...series };
  });
  const ordered = [...renamed.filter(isPriced), ...renamed.filter((one) => !isPriced(one))];
  const priced = [...new Set(renamed.filter(isPriced).map(({ instrument }) => instrument))];
  const loose = groupBy(priced, looseKey);
  const byTable = groupBy(renamed, ({ source }) => source);
  for (const series of ordered.filter(isFirmData)) {
    const keys = [series.instrument, ...series.aliases].map(spellingKey);
    // Two price files are about one instrument only if they name it alike.
    const candidates = keys.map(
      (key) => ids.get(key) ?? (isPriced(series) ? undefined : aliases.get(key)),
    );
    let id = candidates.find(Boolean);
    const similar =
      isPriced(series) || id
        ? undefined
        : (loose.get(looseKey(series.instrument)) ?? alikeWhenShortened(series.instrument, priced));
    const isTaken = (name: string): boolean =>
      (byTable.get(series.source) ?? []).some(
        ({ instrument, field }) =>
          field === series.field && spellingKey(instrument) === spellingKey(name),
      );
    if (similar?.length === 1 && !isTaken(similar[0])) {
      id = ids.get(spellingKey(similar[0]));
      options.warn(
        `${series.source}: ${series.instrument} is taken to be ${similar[0]}; if not, pass --rename.`,
      );
    }
    id ??= idOf(series, options);
    ids.set(keys[0], id);
    // A second heading that two instruments share names neither.
    for (const key of keys.slice(1)) aliases.set(key, (aliases.get(key) ?? id) === id ? id : '');
    series.instrument = id;
  }
  return renamed;
}

function looseKey(name: string): string {
  return nameKey(plainWords(name).replace(TRAILER, ''));
}

/** Those of the names that have the same words, but for letters left out: "Alder Bk" and "Alder Bank". */
function alikeWhenShortened(name: string, names: readonly string[]): string[] {
  const wordsOf = (text: string): string[] =>
    plainWords(text)
      .split(' ')
      .filter((word) => word.length < 3 || !TRAILER.test(` ${word}`));
  const shortens = (short: string, long: string): boolean =>
    short.length > 1 &&
    new RegExp(`^${Array.from(short).join('\\D*')}\\D*$`).test(long.slice(0, 20));
  const words = wordsOf(name);
  if (words.length < 2) return [];
  return names.filter((other) => {
    if (other[0].toLowerCase() !== name[0].toLowerCase()) return false;
    const others = wordsOf(other);
    return (
      others.length === words.length &&
      others[0] === words[0] &&
      others.every(
        (word, at) => word === words[at] || shortens(word, words[at]) || shortens(words[at], word),
      )
    );
  });
}

/** In a subject, a slash joins a pair and a colon marks a group. In a flag, a comma parts a list. */
function idOf({ instrument, source }: Series, options: DatasetOptions): string {
  const id = instrument
    .replace(/[/:]/g, '.')
    .replace(/[\p{C}\s,]+/gu, ' ')
    .trim();
  if (id === SYSTEM || id.length > LONGEST_ID) {
    throw new InputError(
      `${source}: ${quoted(instrument)} cannot be an id, which has at most ${LONGEST_ID} ` +
        `characters and is not "${SYSTEM}". Give it another with --rename.`,
    );
  }
  if (id !== instrument) options.warn(`${source}: ${quoted(instrument)} gets the id ${id}.`);
  return id;
}

/** The id that a name stands for, whatever its case and punctuation. */
export function idNamed(name: string, ids: readonly string[]): string | undefined {
  return ids.find((id) => id === name) ?? ids.find((id) => nameKey(id) === nameKey(name));
}
