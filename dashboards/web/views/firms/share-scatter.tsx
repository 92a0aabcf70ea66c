import type { VNode } from 'preact';
import type { Firm } from '../../../../streams/messages/universe.ts';
import { Diagram, linear, pathThrough } from '../../charts/diagram.tsx';
import { SectorLegend, sectorStyle } from '../../charts/sector-marks.tsx';
import { shortPercent } from '../../format/readings.ts';
import { Empty, Panel } from '../../parts/panel.tsx';
import type { Size } from '../../parts/use-size.ts';
import { valueOf } from '../../state/latest-readings.ts';
import { creditMembers } from '../../state/models.ts';
import { linkTo } from '../../state/route.ts';
import { useLive } from '../../state/subscription.ts';
import { firmOf } from '../../state/universe.ts';

const TICKS = [0, 0.01, 0.025, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.6, 0.8, 1];
const MOST_LABELS = 12;

interface Shares {
  firm: Firm;
  ofLiabilities: number;
  ofDip: number;
}

export function ShareScatter(): VNode {
  useLive(['dip_share']);
  const { data: members = [], problem } = creditMembers();
  const total = members.reduce((sum, { liabilities }) => sum + liabilities, 0);
  const shares = members
    .flatMap(({ firm: id, liabilities }) => {
      const [firm, ofDip] = [firmOf(id), valueOf('dip_share', id)];
      return firm && ofDip !== null ? { firm, ofDip, ofLiabilities: liabilities / total } : [];
    })
    .sort((a, b) => b.ofDip - a.ofDip);
  return (
    <Panel
      kind="chart"
      title="Share of DIP against share of liabilities"
      meaning="DIP: distress insurance premium. A firm above the line adds more risk than its size explains. Square-root scales."
      sheet={() => [
        ['Firm', 'Share of liabilities (fraction)', 'Share of DIP (fraction)'],
        ...shares.map(({ firm, ofLiabilities, ofDip }) => [firm.name, ofLiabilities, ofDip]),
      ]}
    >
      {shares.length === 0 ? (
        <Empty>{problem ?? 'No firm has a share of DIP yet.'}</Empty>
      ) : (
        <>
          <SectorLegend />
          <Diagram label="Each firm’s share of DIP against its share of liabilities">
            {(size) => <Scatter shares={shares} {...size} />}
          </Diagram>
        </>
      )}
    </Panel>
  );
}

function Scatter({ shares, width, height }: Size & { shares: Shares[] }): VNode {
  const largest = Math.max(...shares.flatMap(({ ofDip, ofLiabilities }) => [ofDip, ofLiabilities]));
  const top = TICKS.find((tick) => tick >= largest) ?? 1;
  const across = linear([0, Math.sqrt(top)], [58, width - 22]);
  const up = linear([0, Math.sqrt(top)], [height - 36, 10]);
  const x = (share: number): number => across(Math.sqrt(share));
  const y = (share: number): number => up(Math.sqrt(Math.max(0, share)));

  const labelled: [number, number][] = [];
  const hasRoom = (left: number, level: number): boolean =>
    labelled.length < MOST_LABELS &&
    labelled.every(([a, b]) => Math.abs(a - left) > 42 || Math.abs(b - level) > 14) &&
    labelled.push([left, level]) > 0;
  return (
    <>
      {TICKS.filter((tick, i) => tick <= top && (i === 0 || tick > top / 40)).map((tick) => (
        <g key={tick}>
          <path class="grid" d={`M${x(0)} ${y(tick)}H${x(top)}M${x(tick)} ${y(0)}V${y(top)}`} />
          <text class="end" x={x(0) - 6} y={y(tick)}>
            {shortPercent(tick)}
          </text>
          <text class="middle" x={x(tick)} y={y(0) + 12}>
            {shortPercent(tick)}
          </text>
        </g>
      ))}
      <text class="middle" x={x(top / 4)} y={height - 8}>
        Share of liabilities
      </text>
      <text class="middle" transform={`translate(16 ${y(top / 4)}) rotate(-90)`}>
        Share of DIP
      </text>
      <path
        class="guide"
        d={pathThrough([
          [x(0), y(0)],
          [x(top), y(top)],
        ])}
      />
      {shares.map(({ firm, ofDip, ofLiabilities }) => (
        <g
          key={firm.id}
          class="point"
          transform={`translate(${x(ofLiabilities)} ${y(ofDip)})`}
          onClick={() => location.assign(linkTo('firm', { id: firm.id }))}
        >
          <title>{`${firm.name}: ${shortPercent(ofDip)} of DIP, ${shortPercent(ofLiabilities)} of liabilities`}</title>
          <path {...sectorStyle(firm.sector)} />
          {ofDip > top / 6 && hasRoom(x(ofLiabilities), y(ofDip)) && (
            <text class="end strong" x={-7} y={-6}>
              {firm.id}
            </text>
          )}
        </g>
      ))}
    </>
  );
}
