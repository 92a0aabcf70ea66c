import { addDays, compareDates, daysBetween, type IsoDate } from '../../../../../streams/dates.ts';
import type { Accounts } from '../../source.ts';
import { combined, type CompanyFacts, type Figure, figuresOf } from './company-facts.ts';

/** Some who count each class by itself put 1, 100 or 1,000 for the whole. */
const LARGEST_PLACEHOLDER = 1_000;
/** A slip of scale is a factor of a thousand or more, and a split hardly ever comes near that. */
const SLIP_FACTOR = 300;
const FILINGS_COMPARED = 4;

type ShareCount = Accounts['shares'][number];

interface Candidate extends ShareCount {
  /** The day that it describes, which for an average is the middle of its period. */
  counted: IsoDate;
}

/**
 * At most one count for each day of filing, from the best tag that has a newer one. A firm with
 * several classes has no count on its cover, as company facts leave out what is given by class.
 */
export function shareCounts(reply: CompanyFacts): ShareCount[] {
  const bestFirst = [
    fromCovers(figuresOf(reply, 'EntityCommonStockSharesOutstanding')),
    ...[
      figuresOf(reply, 'CommonStockSharesOutstanding'),
      combined(reply, 'CommonStockSharesIssued', -1, 'TreasuryStockCommonShares'),
      combined(reply, 'CommonStockSharesIssued', -1, 'TreasuryStockShares'),
      figuresOf(reply, 'WeightedAverageNumberOfSharesOutstandingBasic'),
    ].map(fromStatements),
  ].map(newestByFiling);

  const chosen: Candidate[] = [];
  // Refused counts too, so that a slip in the very first does not shut out all that follow.
  const earlier: Candidate[] = [];
  for (const day of [...new Set(bestFirst.flatMap((byDay) => [...byDay.keys()]))].sort()) {
    const candidates = bestFirst
      .flatMap((byDay) => byDay.get(day) ?? [])
      .filter(({ counted }) => counted > (chosen.at(-1)?.counted ?? ''));
    const all = [...candidates, ...earlier.slice(-FILINGS_COMPARED)];
    const best = candidates.find((candidate) => isInScale(candidate, all));
    if (best) chosen.push(best);
    earlier.push(...candidates.slice(0, 1));
  }
  return chosen.map(({ counted, ...count }) => count);
}

/** A cover gives the count of its own day. Several counts on one cover are those of its classes. */
function fromCovers(figures: Figure[]): Candidate[] {
  return figures.map(({ end, filed, filing }) => {
    const classes = figures.filter(
      (other) => other.filing === filing && other.filed === filed && other.end === end,
    );
    const count = [...new Set(classes.map(({ value }) => value))].reduce((a, b) => a + b);
    const asOf = end < filed ? end : filed;
    return { count, asOf, published: filed, counted: asOf };
  });
}

/** Statements are restated for any split up to the day that they are issued (SAB Topic 4.C). */
function fromStatements(figures: Figure[]): Candidate[] {
  return figures
    .filter(({ end, filed }) => end <= filed)
    .map(({ start, end, value, filed }) => {
      const counted = addDays(start, daysBetween(start, end) / 2);
      return { count: value, asOf: filed, published: filed, counted };
    });
}

function newestByFiling(candidates: Candidate[]): Map<IsoDate, Candidate> {
  return new Map(
    candidates
      .filter(({ count }) => count > LARGEST_PLACEHOLDER)
      .sort((a, b) => compareDates(a.counted, b.counted))
      .map((candidate) => [candidate.published, candidate]),
  );
}

/** Whether at least half of the other counts are of its size. */
function isInScale(candidate: Candidate, all: Candidate[]): boolean {
  const apart = all.filter(
    ({ count }) => Math.max(count / candidate.count, candidate.count / count) > SLIP_FACTOR,
  );
  return 2 * apart.length <= all.length - 1;
}
