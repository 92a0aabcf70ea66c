import type { VNode } from 'preact';
import type { Edge } from '../../../../streams/messages/rest/models.ts';
import { Diagram } from '../../charts/diagram.tsx';
import { Swatch } from '../../charts/legend.tsx';
import { counted } from '../../../../streams/text/figures.ts';
import { formatted, unitOf } from '../../format/readings.ts';
import { Panel } from '../../parts/panel.tsx';
import type { Size } from '../../parts/use-size.ts';
import { valueOf } from '../../state/latest-readings.ts';
import { useLive } from '../../state/subscription.ts';
import { nameOf } from '../../state/universe.ts';
import { findingOf, FINDINGS, linkName, linkSubject, pValueOf } from './links.ts';
import { arrowBetween, type Point, type Ring, ringsOf } from './network-layout.ts';

interface Props {
  edges: Edge[];
  chosen: Edge;
  onChoose: (edge: Edge) => void;
}

export function Network({ weeks, ...props }: Props & { weeks: number }): VNode {
  useLive(['dip_standalone']);
  return (
    <Panel
      area="matrix"
      kind="chart"
      title="Contagion network"
      meaning={`Whose distress helped to predict whose, over ${counted(weeks, 'week')}. A disc’s area is the group’s stand-alone DIP.`}
      sheet={() => [
        ['From', 'To', 'p (fraction)', 'Finding'],
        ...props.edges.map((edge) => [
          edge.from,
          edge.to,
          pValueOf(edge),
          FINDINGS[findingOf(edge)],
        ]),
      ]}
    >
      <div class="legend">
        <span>
          <Swatch colour="critical" />
          Link, also when corrected
        </span>
        <span>
          <Swatch colour="warning" shape="dashed" />
          Link, only uncorrected
        </span>
      </div>
      <Diagram label="Arrows between the groups whose distress predicts each other’s">
        {(size: Size) =>
          ringsOf(props.edges, size).map((ring) => <Groups key={ring.title} {...props} {...ring} />)
        }
      </Diagram>
    </Panel>
  );
}

function Groups({ edges, chosen, onChoose, ...ring }: Props & Ring): VNode {
  const { title, corner, centre, places, largestDiscPx } = ring;
  const premiumOf = (node: string): number | null => valueOf('dip_standalone', node);
  const highest = Math.max(...edges.map(({ from }) => premiumOf(from) ?? 0)) || 1;
  const discOf = (node: string, { x, y }: Point): Point & { radius: number } => {
    const radius = Math.max(6, largestDiscPx * Math.sqrt((premiumOf(node) ?? 0) / highest));
    return { x, y, radius };
  };
  return (
    <>
      <text class="strong" x={corner.x} y={corner.y}>
        {title}
      </text>
      {edges.toReversed().map((edge) => {
        const [from, to] = [places.get(edge.from), places.get(edge.to)];
        if (!from || !to) return null;
        const { shaft, head } = arrowBetween(discOf(edge.from, from), discOf(edge.to, to));
        return (
          <g
            key={linkSubject(edge)}
            class={`arrow arrow-${findingOf(edge)} ${edge === chosen ? 'arrow-chosen' : ''}`}
            onClick={() => onChoose(edge)}
          >
            <title>{`${linkName(edge)}: p ${formatted(pValueOf(edge), 'percent')}`}</title>
            <path class="halo" d={shaft} />
            <path class="shaft" d={shaft} />
            <path class="head" d={head} />
          </g>
        );
      })}
      {[...places].map(([node, place]) => {
        const { x, y, radius } = discOf(node, place);
        const premium = premiumOf(node);
        return (
          <g key={node} class="node">
            <circle cx={x} cy={y} r={radius} />
            <text class="middle" x={x} y={y + (y < centre.y ? -1 : 1) * (radius + 12)}>
              {nameOf(node)}
              {premium !== null && (
                <tspan dx={5}>{formatted(premium, unitOf('dip_standalone'))}</tspan>
              )}
            </text>
          </g>
        );
      })}
    </>
  );
}
