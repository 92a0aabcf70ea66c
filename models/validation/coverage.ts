import { binomialChance, logChoose, logSequenceChance } from './binomial.ts';

/**
 * A likelihood ratio, and the exact chance of one as large. Breaches are so rare that the usual χ²
 * law is a poor guide, even to ten years of them.
 */
export interface RatioTest {
  statistic: number;
  p: number;
}

export interface CoverageTests {
  /** Kupiec: are there as many breaches as the level allows? */
  kupiec: RatioTest;
  /** Christoffersen: is a breach as likely after a breach as after a quiet day? */
  independence: RatioTest;
  /** Christoffersen: both at once. */
  conditional: RatioTest;
}

/** All that the tests see of a sequence: its breaches, and its days by what came before each. */
interface Pattern {
  breaches: number;
  quietToQuiet: number;
  quietToBreach: number;
  breachToQuiet: number;
  breachToBreach: number;
}

/** Patterns less likely than this are left out of a p-value. */
const NEGLIGIBLE = 1e-14;
/** Equal statistics must count as equal, whatever their rounding. */
const ROUNDING = 1e-9;

/** `rate` is the share of days on which a right VaR is breached. Needs at least one day. */
export function coverageTests(isBreach: readonly boolean[], rate: number): CoverageTests {
  const days = isBreach.length;
  const seen = patternOf(isBreach);
  const test = (ratioOf: (pattern: Pattern) => number, nullRate: number): RatioTest => {
    const statistic = ratioOf(seen);
    let p = 0;
    forEachPattern(days, nullRate, (pattern, chance) => {
      if (ratioOf(pattern) >= statistic - ROUNDING) p += chance;
    });
    return { statistic, p: Math.min(p, 1) };
  };
  return {
    kupiec: kupiecTest(seen.breaches, days, rate),
    // Independence is a question apart from the level, so it is asked at the rate that was seen.
    independence: test(independenceRatio, seen.breaches / days),
    conditional: test(
      (pattern) => kupiecRatio(pattern.breaches, days, rate) + independenceRatio(pattern),
      rate,
    ),
  };
}

export function kupiecTest(breaches: number, days: number, rate: number): RatioTest {
  const statistic = kupiecRatio(breaches, days, rate);
  let p = 0;
  for (let count = 0; count <= days; count++) {
    if (kupiecRatio(count, days, rate) >= statistic - ROUNDING) {
      p += binomialChance(count, days, rate);
    }
  }
  return { statistic, p: Math.min(p, 1) };
}

function kupiecRatio(breaches: number, days: number, rate: number): number {
  const quiet = days - breaches;
  return Math.max(0, 2 * (bestFit(breaches, quiet) - logSequenceChance(breaches, quiet, rate)));
}

function independenceRatio(pattern: Pattern): number {
  const { quietToQuiet, quietToBreach, breachToQuiet, breachToBreach } = pattern;
  const markov = bestFit(quietToBreach, quietToQuiet) + bestFit(breachToBreach, breachToQuiet);
  const plain = bestFit(quietToBreach + breachToBreach, quietToQuiet + breachToQuiet);
  return Math.max(0, 2 * (markov - plain));
}

function bestFit(hits: number, misses: number): number {
  return logSequenceChance(hits, misses, hits / (hits + misses));
}

function patternOf(isBreach: readonly boolean[]): Pattern {
  const count = (before: boolean, after: boolean): number =>
    isBreach.filter((today, day) => today === after && isBreach[day - 1] === before).length;
  return {
    breaches: isBreach.filter(Boolean).length,
    quietToQuiet: count(false, false),
    quietToBreach: count(false, true),
    breachToQuiet: count(true, false),
    breachToBreach: count(true, true),
  };
}

/** Whether the first day and the last are breaches. */
const ENDS = [
  [0, 0],
  [0, 1],
  [1, 0],
  [1, 1],
];

/** Visits each pattern that independent days can make, counting its sequences by their runs. */
function forEachPattern(
  days: number,
  rate: number,
  visit: (pattern: Pattern, chance: number) => void,
): void {
  for (let breaches = 0; breaches <= days; breaches++) {
    let unvisited = binomialChance(breaches, days, rate);
    const floor = NEGLIGIBLE + ROUNDING * unvisited;
    const quiet = days - breaches;
    const each = logSequenceChance(breaches, quiet, rate);
    for (let runs = Math.min(breaches, quiet + 1); runs >= 0 && unvisited > floor; runs--) {
      for (const [first, last] of ENDS) {
        const quietRuns = runs + 1 - first - last;
        if (runs === 0 && first + last > 0) continue;
        const chance = Math.exp(logSplits(breaches, runs) + logSplits(quiet, quietRuns) + each);
        if (chance === 0) continue;
        unvisited -= chance;
        const pattern = {
          breaches,
          quietToQuiet: quiet - quietRuns,
          quietToBreach: runs - first,
          breachToQuiet: runs - last,
          breachToBreach: breaches - runs,
        };
        visit(pattern, chance);
      }
    }
  }
}

/** ln of the ways to cut some days into so many runs, none of them empty. */
function logSplits(days: number, runs: number): number {
  return days === 0 && runs === 0 ? 0 : logChoose(days - 1, runs - 1);
}
