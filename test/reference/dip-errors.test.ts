import { expect, test } from 'vitest';
import { measurePortfolio } from '../../models/credit/measure-portfolio.ts';
import { readPortfolio } from '../../services/analysis/dip/read-portfolio.ts';
import { simulatedPortfolioPath } from '../support/portfolios.ts';

// From NumPy: the losses are whole numbers, so they convolve exactly, at each point of a fine grid
// over the two factors. The expected files' own quadrature error (0.06% in calm) would show here.
const EXACT = { calm: 0.04163656, crisis: 26.781206 };

// For a true 95%, a count below 89 has a chance of 0.4%. Errors stated too wide would pass that
// check, so their size is checked as well.
test.each(Object.entries(EXACT))(
  'over 100 seeds, the stated errors hold the exact DIP: %s',
  async (name, exact) => {
    const { portfolio } = await readPortfolio(simulatedPortfolioPath(name));
    const misses = Array.from({ length: 100 }, (_, seed) => {
      const { value, standardError } = measurePortfolio(portfolio, {
        rate: 0.02,
        precision: 0.002,
        seed,
      }).dip();
      return (value - exact) / standardError;
    });
    expect(misses.filter((miss) => Math.abs(miss) <= 2).length).toBeGreaterThanOrEqual(89);
    expect(Math.hypot(...misses) / 10).toBeGreaterThan(0.75);
  },
);
