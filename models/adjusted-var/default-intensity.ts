/** A continuously compounded zero rate. */
export interface CurvePoint {
  years: number;
  rate: number;
}

export interface IntensityTerms {
  /** One rate, or points in any order. Forward rates are flat between points. */
  curve: number | readonly CurvePoint[];
  recovery: number;
  maturityYears: number;
}

/** A stretch of the contract with one forward rate, and no premium date inside it. */
interface ContractPeriod {
  years: number;
  forward: number;
  /** Years since the last premium, at its start. */
  accrued: number;
  endsInPremium: boolean;
}

const PREMIUM_YEARS = 0.25;
const MAX_ITERATIONS = 50;

/** From a CDS spread to the constant default intensity, a year, that prices the CDS at par. */
export function intensityUnder(terms: IntensityTerms): (spread: number) => number {
  const periods = stretchesOf(terms);
  return (spread) => {
    // Exact at a rate of zero. The legs' ratio hardly depends on h, so each round gains digits.
    const undiscounted = spread / (1 - terms.recovery);
    let intensity = undiscounted;
    for (let round = 0, last = 0; round < MAX_ITERATIONS; round++) {
      if (Math.abs(intensity - last) <= 1e-12 * intensity) break;
      last = intensity;
      intensity = undiscounted * annuityOverExposure(periods, intensity);
    }
    return intensity;
  };
}

/** The value of a premium of 1 with accrual on default, over ∫ discount·survival dt. */
function annuityOverExposure(periods: readonly ContractPeriod[], intensity: number): number {
  // prettier-ignore
  let annuity = 0, exposure = 0, weight = 1, decay = NaN, lost = 0, level = 0, ramp = 0;
  for (const { years, forward, accrued, endsInPremium } of periods) {
    const next = (forward + intensity) * years;
    // Most stretches are like the one before, but for rounding.
    if (!(Math.abs(next - decay) < 1e-15)) {
      decay = next;
      lost = -Math.expm1(-decay);
      // ∫e^(−decay·x)dx and ∫x·e^(−decay·x)dx over [0, 1], by series where they would cancel.
      const isSmall = Math.abs(decay) < 1e-5;
      level = isSmall ? 1 - decay / 2 + (decay * decay) / 6 : lost / decay;
      ramp = isSmall ? 1 / 2 - decay / 3 : (level - 1 + lost) / decay;
    }
    exposure += weight * years * level;
    annuity += weight * intensity * years * (accrued * level + years * ramp);
    weight *= 1 - lost;
    if (endsInPremium) annuity += weight * (accrued + years);
  }
  return annuity / exposure;
}

function stretchesOf({ curve, maturityYears }: IntensityTerms): ContractPeriod[] {
  const points =
    typeof curve === 'number'
      ? [{ years: maturityYears, rate: curve }]
      : [...curve].sort((a, b) => a.years - b.years);
  const periods: ContractPeriod[] = [];
  for (let paid = 0; paid < maturityYears; paid += PREMIUM_YEARS) {
    const due = Math.min(paid + PREMIUM_YEARS, maturityYears);
    for (let from = paid; from < due;) {
      const to = Math.min(due, points.find(({ years }) => years > from)?.years ?? due);
      const forward = (growthTo(points, to) - growthTo(points, from)) / (to - from);
      periods.push({
        years: to - from,
        forward,
        accrued: from - paid,
        endsInPremium: to === due,
      });
      from = to;
    }
  }
  return periods;
}

/** Minus the log of the discount factor. Past the last point, its zero rate holds. */
function growthTo(points: readonly CurvePoint[], years: number): number {
  let before: CurvePoint = { years: 0, rate: 0 };
  for (const point of points) {
    if (point.years >= years) {
      const share = (years - before.years) / (point.years - before.years);
      return (1 - share) * before.rate * before.years + share * point.rate * point.years;
    }
    before = point;
  }
  return before.rate * years;
}
