import type { YamlFile } from '../../../platform/config/yaml-file.ts';
import { idNamed } from '../import/identify.ts';
import { type Mend, MEND_KEYS } from '../mend.ts';
import type { Description } from './format.ts';

/** A description's mends, each with the keys of its type and about an instrument that there is. */
export function mendsIn(
  { value, errorAt }: YamlFile<Description>,
  instruments: readonly string[],
): Mend[] | undefined {
  return value.mends?.map((mend, at) => {
    const refuse = (cause: string): Error => errorAt({ path: ['mends', String(at)], cause });
    const { needs, may } = MEND_KEYS[mend.type];
    const lacking = needs.find((key) => mend[key] === undefined);
    if (lacking) throw refuse(`is a ${mend.type}, so it needs the key ${lacking}`);
    const known: string[] = ['type', ...needs, ...may];
    const stray = Object.keys(mend).find((key) => !known.includes(key));
    if (stray) throw refuse(`is a ${mend.type}, which takes no ${stray}. Remove that key`);
    const { instrument, field, date, from = date, through = date } = mend;
    if (from && through && from > through) throw refuse('ends before it begins. Swap its dates');
    if (instrument === undefined) {
      if (mend.type === 'drop' && (field ?? !(from ?? through)))
        throw refuse('names no instrument. Add one, or give dates alone to drop whole rows');
      return mend;
    }
    const id = idNamed(instrument, instruments);
    if (id === undefined)
      throw refuse(`is about ${instrument}, which has no data. Correct its name`);
    return { ...mend, instrument: id };
  });
}
