import type { Shock } from '../../../../streams/messages/rest/what-if.ts';
import { param, setParams } from '../../state/route.ts';

export type WholeShock = Required<Shock>;

const NO_SHOCK: WholeShock = { market: 0, correlation: 0, spreads: [], defaults: [] };

function listed(key: string): string[] {
  return param(key)?.split(',') ?? [];
}

/** The shock that the link spells. The server judges whether it is within the limits. */
export function linkedShock(): WholeShock {
  return {
    market: Number(param('market')) || 0,
    correlation: Number(param('correlation')) || 0,
    spreads: listed('spreads').map((item) => {
      const [factor, ...subject] = item.split('*');
      return { subject: subject.join('*'), factor: Number(factor) || 1 };
    }),
    defaults: listed('defaults'),
  };
}

export function setShock(shock: Shock): void {
  const { market, correlation, spreads, defaults } = { ...NO_SHOCK, ...shock };
  setParams({
    market: market ? String(market) : undefined,
    correlation: correlation ? String(correlation) : undefined,
    spreads: spreads.map(({ subject, factor }) => `${factor}*${subject}`).join(),
    defaults: defaults.join(),
  });
}
