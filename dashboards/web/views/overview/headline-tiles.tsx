import type { VNode } from 'preact';
import { Tile, type TileProps } from '../../parts/tile.tsx';
import { hasValue } from '../../state/latest-readings.ts';
import { useLive } from '../../state/subscription.ts';
import { isMeasured, SYSTEM, universe } from '../../state/universe.ts';

const MOST_TILES = 6;

/** For each place, in order of weight, the forms that can fill it. The first with a value does. */
function places(market: string | undefined): TileProps[][] {
  return [
    [{ measure: 'dip', watched: 'dip_unit' }, { measure: 'dip_equity' }],
    [{ measure: 'psd' }],
    [{ measure: 'srisk' }],
    [{ measure: 'mes_dcc', label: 'MES, next day', slow: 'mes' }, { measure: 'mes' }],
    [
      { measure: 'delta_covar_dcc', label: 'ΔCoVaR, next day', slow: 'delta_covar' },
      { measure: 'delta_covar' },
    ],
    [
      {
        measure: 'symmetric_adjustment',
        label: 'Symmetric adj.',
        caption: 'Solvency II’s equity dampener',
        isNeutral: true,
      },
    ],
    market
      ? [
          {
            measure: 'drawdown',
            subject: market,
            label: 'Market drawdown',
            caption: 'Below the past year’s highest close',
          },
        ]
      : [],
    [{ measure: 'correlation', caption: 'The mean among the firms' }],
  ];
}

/** The headline measures that have a value here. */
export function HeadlineTiles(): VNode | null {
  const { market } = universe();
  const all = places(market);
  const measures = all.flat().map(({ measure }) => measure);
  useLive(measures.filter(isMeasured), market ? [SYSTEM, market] : [SYSTEM]);
  const tiles = all
    .flatMap((forms) => forms.find(({ measure, subject }) => hasValue(measure, subject)) ?? [])
    .slice(0, MOST_TILES);
  return tiles.length === 0 ? null : (
    <div class="tiles">
      {tiles.map((tile) => (
        <Tile key={tile.measure} {...tile} />
      ))}
    </div>
  );
}
