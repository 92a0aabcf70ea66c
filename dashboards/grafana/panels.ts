import * as common from '@grafana/grafana-foundation-sdk/common';
import { PanelBuilder as Stat } from '@grafana/grafana-foundation-sdk/stat';
import { PanelBuilder as Table } from '@grafana/grafana-foundation-sdk/table';
import { PanelBuilder as TimeSeries } from '@grafana/grafana-foundation-sdk/timeseries';
import { DATASOURCE, type Query, target } from './influxql.ts';

export interface Content {
  title: string;
  description: string;
  unit: string;
  queries: Query[];
}

function filled<Panel extends Stat | Table | TimeSeries>(panel: Panel, content: Content): Panel {
  const { title, description, unit, queries } = content;
  panel.title(title).description(description).unit(unit);
  panel.datasource(DATASOURCE).targets(queries.map(target));
  return panel;
}

/** Half of the page wide. */
export function chart(content: Content): TimeSeries {
  const legend = new common.VizLegendOptionsBuilder()
    .showLegend(true)
    .displayMode(common.LegendDisplayMode.List)
    .placement(common.LegendPlacement.Bottom);
  const tooltip = new common.VizTooltipOptionsBuilder()
    .mode(common.TooltipDisplayMode.Multi)
    .sort(common.SortOrder.Descending);
  return filled(new TimeSeries(), content).span(12).height(8).legend(legend).tooltip(tooltip);
}

/** A sixth of the page wide. It shows the last value even if that is absent, never an older one. */
export function figure(content: Content, fields = ''): Stat {
  const last = new common.ReduceDataOptionsBuilder().calcs(['last']).fields(fields);
  return filled(new Stat(), content)
    .span(4)
    .height(4)
    .reduceOptions(last)
    .noValue('absent')
    .colorMode(common.BigValueColorMode.None)
    .graphMode(common.BigValueGraphMode.None);
}

/** Half of the page wide, with the greatest of a column first. */
export function table(content: Content, sortedBy: string): Table {
  const queries = content.queries.map((query): Query => ({ ...query, resultFormat: 'table' }));
  const order = new common.TableSortByFieldStateBuilder().displayName(sortedBy).desc(true);
  return filled(new Table(), { ...content, queries })
    .span(12)
    .height(8)
    .sortBy([order]);
}
