import type { VNode } from 'preact';
import { explained } from '../../../glossary.ts';
import { wireUnit } from '../../format/readings.ts';
import { Meter } from '../../parts/meter.tsx';
import { SpreadLag } from '../../parts/spread-lag.tsx';
import { Change, changeSinceClose, PriceChange, Value } from '../../parts/value.tsx';
import type { FirmMove } from '../../state/firm-moves.ts';
import { type History, useHistories } from '../../state/history.ts';
import { hasValue, readingOf } from '../../state/latest-readings.ts';
import { linkTo } from '../../state/route.ts';
import { useLive } from '../../state/subscription.ts';
import { isMeasured } from '../../state/universe.ts';
import type { Column } from '../../tables/columns.ts';
import { firmColumn, largestOf, measureColumn } from '../../tables/common-columns.tsx';
import { TablePanel } from '../../tables/table-panel.tsx';

/** Who is in trouble. Nothing here is green: a premium can fall while its firm fails. */
export function WorstFirms({ moves }: { moves: readonly FirmMove[] }): VNode | null {
  useLive(isMeasured('mes_dcc') ? ['mes_dcc'] : []);
  const dips = useHistories(isMeasured('dip') ? [{ measure: 'dip', limit: 3 }] : []);
  if (!moves.some(({ id }) => (readingOf('price', id)?.status ?? 'no_quote') !== 'no_quote'))
    return null;
  const anyHas = (measure: 'drawdown' | 'dip' | 'mes_dcc'): boolean =>
    moves.some(({ id }) => hasValue(measure, id));
  return (
    <TablePanel<FirmMove>
      area="worst"
      title="Firms, worst first"
      meaning="Drawdown is the fall from the past year’s highest close."
      tools={
        hasValue('srisk') && (
          <a class="panel-link" href={linkTo('firms', { lens: 'srisk' })}>
            SRISK ranking
          </a>
        )
      }
      rows={moves.toSorted((a, b) => trouble(b) - trouble(a))}
      keyOf={({ id }) => id}
      whyEmpty=""
      columns={[
        firmColumn(),
        PRICE_CHANGE,
        ...(anyHas('drawdown') ? [DRAWDOWN] : []),
        ...(anyHas('dip')
          ? dips.map(dipChange)
          : anyHas('mes_dcc')
            ? [{ ...measureColumn('mes_dcc'), label: 'MES, next day', widthPx: 108 }]
            : []),
      ]}
    />
  );
}

/** The drawdown keeps a halted firm near the top, and the day's fall puts what is new above it. */
function trouble({ drawdown, priceChange }: FirmMove): number {
  return (drawdown ?? 0) - (priceChange ?? 0);
}

const PRICE_CHANGE: Column<FirmMove> = {
  id: 'change',
  label: 'Price change',
  meaning: 'Since the close before.',
  unit: 'fraction',
  widthPx: 92,
  cell: ({ priceChange }) => priceChange,
  draw: ({ id, priceChange }) =>
    readingOf('price', id)?.value === null ? (
      <Value measure="price" subject={id} />
    ) : (
      <PriceChange change={priceChange} />
    ),
};

const DRAWDOWN: Column<FirmMove> = {
  id: 'drawdown',
  label: 'Drawdown',
  meaning: explained('drawdown'),
  unit: 'fraction',
  widthPx: 124,
  cell: ({ drawdown }) => drawdown,
  draw: ({ id, drawdown, isCollapsing }) => (
    <span class="metered">
      {drawdown !== null && <Meter share={drawdown} tone={isCollapsing ? 'critical' : ''} />}
      <Value measure="drawdown" subject={id} />
    </span>
  ),
};

function dipChange(past: History): Column<FirmMove> {
  const changeOf = ({ id }: FirmMove): number | null =>
    changeSinceClose(readingOf('dip', id), past.of(id));
  const like = largestOf('dip');
  return {
    id: 'dip',
    label: 'DIP change',
    meaning: explained('dip'),
    unit: wireUnit('money'),
    widthPx: 150,
    cell: changeOf,
    draw: (move) =>
      move.spreadLag ? (
        <SpreadLag lag={move.spreadLag} />
      ) : (
        <Change change={changeOf(move)} unit="money" like={like} isNeutral />
      ),
  };
}
