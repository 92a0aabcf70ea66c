import { quantile } from '../../../../models/statistics/quantile.ts';
import { percent } from '../../document/numbers.ts';
import type { Pair } from './pairs.ts';

/** A change of fewer standard errors than this may be the simulation's noise. */
const CLEAR_ERRORS = 2;

const isSafer = ({ crash }: Pair): boolean => crash.merged < Math.min(crash.first, crash.second);

/** 1 if DIP clearly rises, −1 if it clearly falls, and otherwise 0. */
function dipDirection({ credit }: Pair): number {
  if (!credit) return 0;
  const { apart, merged, standardError } = credit.dip;
  return Math.abs(merged - apart) > CLEAR_ERRORS * standardError ? Math.sign(merged - apart) : 0;
}

export function answerOf(pairs: readonly Pair[]): string {
  const measured = pairs.filter(({ crash }) => Object.values(crash).every(Number.isFinite));
  const priced = pairs.filter(({ credit }) => credit);
  const [onCrashes, onDip] =
    pairs.length === 1 ? [crashesOfOne, dipOfOne] : [crashesOfMany, dipOfMany];
  return [
    measured.length > 0 ? onCrashes(measured) : 'There are too few losses to compare crashes.',
    ...(priced.length > 0 ? [onDip(priced)] : []),
  ].join(' ');
}

function crashesOfOne([pair]: Pair[]): string {
  const { first, second, crash } = pair;
  const [safer, riskier] = crash.first < crash.second ? [first, second] : [second, first];
  let alone = `less often than ${riskier} but more often than ${safer}`;
  if (isSafer(pair)) alone = 'less often than either does alone';
  if (crash.merged >= Math.max(crash.first, crash.second)) alone = 'no less often than either';
  return `As one firm, ${first} and ${second} would crash ${alone}. ${systemClause([pair])}`;
}

function crashesOfMany(pairs: Pair[]): string {
  const count = `${pairs.filter(isSafer).length} of ${pairs.length}`;
  return `In ${count} pairs, the merged firm would crash less often than either does alone. ${systemClause(pairs)}`;
}

function systemClause(pairs: readonly Pair[]): string {
  const share = quantile(
    pairs.map(({ crash }) => crash.both / crash.merged),
    0.5,
  );
  const two = pairs.length === 1 ? 'the two' : 'a typical pair';
  return share < 1
    ? `Apart, ${two} would crash together only ${percent(share, 0)} as often as merged, so in that sense the system would be less safe.`
    : `Apart, ${two} would crash together just as often.`;
}

function dipOfOne([pair]: Pair[]): string {
  const direction = dipDirection(pair);
  if (!pair.credit || direction === 0) return "The system's DIP would not clearly change.";
  const change = percent(Math.abs(pair.credit.dip.merged / pair.credit.dip.apart - 1));
  return `The system's DIP would ${direction > 0 ? 'rise' : 'fall'} by ${change}.`;
}

function dipOfMany(pairs: Pair[]): string {
  const [rises, falls] = [1, -1].map(
    (direction) => pairs.filter((pair) => dipDirection(pair) === direction).length,
  );
  return `The system's DIP would clearly fall in ${falls} of ${pairs.length} pairs, and rise in ${rises || 'none'}.`;
}
