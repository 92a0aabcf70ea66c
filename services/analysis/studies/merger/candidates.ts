import { capitalisationOf } from '../../../../streams/market/market.ts';
import type { Step } from '../../../../streams/measures/step.ts';
import { firmReturns } from '../../../../streams/measures/tails/loss-window.ts';
import { tails } from '../../../../streams/measures/tails/tails.ts';
import { ABSENCES, isAbsent } from '../../../../streams/messages/statuses.ts';
import { groupsOf, type Universe } from '../../../../streams/messages/universe.ts';
import { InputError } from '../../../platform/errors.ts';
import { someOf } from '../../../platform/terminal/names.ts';

const USUAL_FIRMS = 10;
/** Each pair costs a DIP, and thirty firms make 435 pairs. */
const MOST_FIRMS = 30;

export interface Candidate {
  id: string;
  /** Simple returns over the tails' window; NaN on a day without one. */
  returns: number[];
  /** Its capitalisation, or 1 if the dataset has none. */
  weight: number;
}

/** The ids that --firms stands for. */
export function firmsNamed({ firms }: Universe, names: readonly string[]): string[] {
  const ids = names.flatMap((name) => {
    const named = firms.filter((firm) => firm.id === name || groupsOf(firm).includes(name));
    if (named.length > 0) return named.map(({ id }) => id);
    const groups = [...new Set(firms.flatMap(groupsOf))];
    throw new InputError(
      `--firms: ${name} is no firm or group. Use some of ${someOf(firms.map(({ id }) => id))}` +
        `${groups.length > 0 ? `; or ${someOf(groups)}` : ''}.`,
    );
  });
  const distinct = [...new Set(ids)];
  if (distinct.length >= 2 && distinct.length <= MOST_FIRMS) return distinct;
  throw new InputError(`--firms names ${distinct.length}. Name from 2 to ${MOST_FIRMS} firms.`);
}

/** The named firms, or else the largest, that can be measured at a close; and why others cannot. */
export function candidatesAt(
  step: Step,
  named?: readonly string[],
): { candidates: Candidate[]; leftOut: string[] } {
  const { market } = step;
  const windows = firmReturns(step.stateOf(tails), market);
  const isWeighted = market.universe.inputs.includes('capitalisations');
  const candidates: Candidate[] = [];
  const absent = new Map<string, string[]>();
  market.firms.forEach((firm, position) => {
    const { id } = firm;
    if (named && !named.includes(id)) return;
    const [returns, weight] = [windows[position], isWeighted ? capitalisationOf(market, firm) : 1];
    const reason = [returns, weight].find((outcome) => isAbsent(outcome));
    if (isAbsent(reason))
      absent.set(ABSENCES[reason], [...(absent.get(ABSENCES[reason]) ?? []), id]);
    if (!isAbsent(returns) && !isAbsent(weight)) candidates.push({ id, returns, weight });
  });
  candidates.sort((a, b) => b.weight - a.weight);
  return {
    candidates: named ? candidates : candidates.slice(0, USUAL_FIRMS),
    leftOut: Array.from(absent, ([reason, ids]) => `Left out: ${someOf(ids)}. ${reason}`),
  };
}
