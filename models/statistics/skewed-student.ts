import { student, studentLogPeak } from './student.ts';
import { TabulatedLaw } from './tabulated-law.ts';

/**
 * Fernández and Steel's skewed t, moved and scaled to mean 0 and variance 1. Its density at z is
 * exp(logPeak)·(1 + y²/(ν − 2))^(−(ν+1)/2), where x = centre + scale·z, and y is x/ξ to the right
 * of 0 and x·ξ to the left. A skew ξ of 1 gives Student's t; below 1, the left tail is the longer.
 */
export interface SkewedStudent {
  centre: number;
  scale: number;
  logPeak: number;
}

export function skewedStudent(degrees: number, skew: number): SkewedStudent {
  const unitLogPeak = studentLogPeak(degrees) + 0.5 * Math.log(degrees / (degrees - 2));
  const meanSize = (2 * Math.exp(unitLogPeak) * (degrees - 2)) / (degrees - 1);
  const centre = meanSize * (skew - 1 / skew);
  const scale = Math.sqrt(skew * skew + 1 / (skew * skew) - 1 - centre * centre);
  return { centre, scale, logPeak: unitLogPeak + Math.log((2 * scale) / (skew + 1 / skew)) };
}

export function skewedStudentQuantile(degrees: number, skew: number): (p: number) => number {
  const { centre, scale } = skewedStudent(degrees, skew);
  const law = new TabulatedLaw(student(degrees));
  const unit = Math.sqrt((degrees - 2) / degrees);
  const leftShare = 1 / (1 + skew * skew);
  return (p) => {
    const x =
      p < leftShare
        ? law.quantile(p / (2 * leftShare)) / skew
        : -law.quantile((1 - p) / (2 * (1 - leftShare))) * skew;
    return (unit * x - centre) / scale;
  };
}
