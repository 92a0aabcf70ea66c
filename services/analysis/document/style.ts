import { html } from './markup.ts';

export const STYLE = html`<style>
  :root {
    --text: #16202e;
    --soft: #556377;
    --border: #d9dfe8;
    --wash: #f3f5f9;
  }
  .blue {
    --colour: #2169d9;
  }
  .teal {
    --colour: #0c9488;
  }
  .purple {
    --colour: #8a4fd8;
  }
  .grey,
  .note {
    --colour: #aab4c3;
    --ink: #46536a;
    --tint: #e9edf3;
  }
  .green,
  .pass {
    --colour: #a5d8bf;
    --ink: #086347;
    --tint: #dcf2e7;
  }
  .yellow {
    --colour: #f0b93c;
    --ink: #7a4c00;
    --tint: #fdf0cc;
  }
  .red,
  .fail {
    --colour: #cf3028;
    --ink: #a8211a;
    --tint: #fde4e2;
  }
  * {
    print-color-adjust: exact;
  }
  body {
    max-width: 1040px;
    margin: 0 auto;
    padding: 40px 24px;
    background: #fff;
    color: var(--text);
    font:
      15px/1.55 system-ui,
      sans-serif;
    overflow-wrap: break-word;
  }
  h1 {
    margin: 0;
    font-size: 30px;
    line-height: 1.25;
  }
  h2 {
    margin: 56px 0 12px;
    padding-bottom: 6px;
    border-bottom: 2px solid var(--text);
    font-size: 21px;
    break-after: avoid;
  }
  h3 {
    margin: 0;
    font-size: 15px;
  }
  section h3 {
    margin-top: 28px;
    font-size: 17px;
  }
  a {
    color: #1a5fcc;
    text-decoration: none;
  }
  p {
    max-width: 88ch;
    color: var(--soft);
  }
  header p {
    margin: 4px 0;
  }
  .simulated {
    margin: 16px 0;
    padding: 10px 14px;
    border-radius: 6px;
    background: var(--tint);
    color: var(--ink);
    font-weight: 600;
  }
  .outline,
  dl {
    display: grid;
    grid-template-columns: 200px 1fr;
    gap: 4px 16px;
  }
  .outline {
    padding: 10px 0;
    border-bottom: 1px solid var(--border);
    break-inside: avoid;
  }
  .outline p,
  dd {
    margin: 0;
  }
  dt {
    color: var(--soft);
  }
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  li {
    display: flex;
    align-items: baseline;
    gap: 10px;
    margin-bottom: 4px;
  }
  li b {
    flex: 0 0 46px;
    border-radius: 4px;
    background: var(--tint);
    color: var(--ink);
    font-size: 11px;
    line-height: 19px;
    text-align: center;
    text-transform: uppercase;
  }
  figure {
    margin: 24px 0 0;
    break-inside: avoid;
  }
  figcaption {
    display: flex;
    flex-wrap: wrap;
    gap: 0 16px;
    font-size: 14px;
  }
  figcaption span {
    color: var(--soft);
    font-size: 13px;
  }
  figcaption i {
    display: inline-block;
    width: 10px;
    height: 10px;
    margin-right: 5px;
    border-radius: 2px;
    background: var(--colour);
  }
  .pairs {
    display: grid;
    grid-template-columns: 1fr 1fr;
    align-items: end;
    column-gap: 24px;
  }
  svg {
    display: block;
    width: 100%;
    margin-top: 6px;
  }
  text {
    fill: var(--soft);
    font-size: 11px;
  }
  path {
    fill: none;
    stroke: var(--colour);
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  circle {
    fill: var(--colour);
    opacity: 0.75;
  }
  .grid {
    stroke: #e8ecf2;
  }
  .guide {
    stroke: var(--soft);
    stroke-dasharray: 4 4;
  }
  .line {
    stroke-width: 1.4;
  }
  .bars,
  .strip {
    stroke-linecap: butt;
  }
  .dots {
    stroke-width: 5;
  }
  .large {
    stroke-width: 8;
  }
  .strip {
    stroke-width: 13;
  }
  details {
    margin-top: 24px;
  }
  summary {
    cursor: pointer;
    font-size: 14px;
    font-weight: 700;
  }
  .scrolls {
    overflow-x: auto;
  }
  table {
    width: 100%;
    margin-top: 6px;
    border-collapse: collapse;
    font-size: 13px;
    font-variant-numeric: tabular-nums;
  }
  th,
  td {
    padding: 3px 8px;
    text-align: right;
  }
  th:first-child,
  .words {
    text-align: left;
  }
  thead th {
    border-bottom: 1px solid var(--text);
    color: var(--soft);
    vertical-align: bottom;
  }
  tbody th {
    font-weight: 500;
  }
  tbody tr:nth-child(even) {
    background: var(--wash);
  }
  mark {
    margin-right: -4px;
    padding: 1px 4px;
    border-radius: 3px;
    background: var(--tint);
    color: var(--ink);
    font-weight: 600;
  }
  @media screen and (max-width: 700px) {
    .outline,
    .pairs,
    dl {
      grid-template-columns: 1fr;
    }
  }
  .verdict {
    margin: 16px 0 12px;
    padding: 8px 12px;
    border-left: 4px solid var(--text);
    background: var(--wash);
    color: var(--text);
    font-size: 1.3em;
    font-weight: 600;
  }
  .brief p {
    max-width: none;
    color: var(--text);
  }
  .brief dt {
    font-weight: 600;
  }
  .brief tbody th:has(+ .words),
  .brief .words:nth-child(4) {
    min-width: 11ch;
  }
  .brief tbody :is(th, td) {
    vertical-align: top;
  }
  .first-page dl {
    grid-template-columns: 8em 1fr;
  }
  .first-page tbody th {
    width: 32%;
  }
  .first-page dd p {
    margin: 0 0 0.3em;
  }
  .first-page .dots {
    stroke-width: 10;
  }
  .small-print {
    font-size: 0.85em;
    overflow-wrap: anywhere;
  }
  @page {
    size: A4;
    margin: 12mm 15mm;
  }
  @media print {
    body {
      padding: 0;
      font-size: 9pt;
      line-height: 1.4;
    }
    h1 {
      font-size: 17pt;
    }
    h2 {
      margin: 20px 0 8px;
      font-size: 13pt;
    }
    section h3,
    summary,
    figcaption,
    figcaption span {
      font-size: 9.5pt;
    }
    section h3,
    details,
    figure {
      margin-top: 10px;
    }
    .simulated,
    .verdict {
      margin: 8px 0;
      padding: 5px 10px;
    }
    summary {
      list-style: none;
      break-after: avoid;
    }
    .scrolls {
      overflow: visible;
    }
    table {
      font-size: 8.5pt;
    }
    th,
    td {
      padding: 2px 6px;
    }
    tr {
      break-inside: avoid;
    }
    .first-page {
      font-size: 8.5pt;
      line-height: 1.3;
      break-after: page;
    }
    .first-page :is(th, td) {
      padding-block: 1px;
    }
    .first-page text {
      font-size: 15px;
    }
    details::details-content {
      content-visibility: visible;
    }
  }
</style>`;
