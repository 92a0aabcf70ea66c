import { setTimeout as sleep } from 'node:timers/promises';
import type { Page } from 'playwright-core';
import type { ReplayStatus } from '../streams/messages/rest/replay.ts';
import type { Benchmark, Figure } from './benchmark.ts';
import { getFrom } from './monitor.ts';
import { withPage } from './page-monitor.ts';

const FIRMS = 200;
const VIEWS = [
  'firms',
  'dependence',
  'solvency',
  'alerts',
  'what-if',
  'health',
  'measures',
  'overview',
];
const SECONDS_A_VIEW = 8;
const MINUTES = Number(process.env.TAILWATCH_BENCH_MINUTES ?? 10);

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  /** Wall-clock and CPU time, in µs. */
  dur?: number;
  tdur?: number;
  args?: { name?: string };
}

export const pageStream: Benchmark = {
  name: 'page-stream',
  title: `the page with ${FIRMS} firms streaming, at four frames a second`,
  optIn: true,
  run: () =>
    withPage(
      {
        demo: { firms: FIRMS, warmUpDays: 300, playedDays: 240 },
        flags: ['--speed', '0.1', '--ticks-per-day', '40'],
        state: 'playing',
      },
      async (page, monitor) => {
        const { url } = monitor;
        let messages = 0;
        page.on('websocket', (socket) => socket.on('framereceived', () => (messages += 1)));
        await page.goto(url);
        await page.locator('.plot canvas').first().waitFor({ timeout: 120_000 });
        const startMs = performance.now();
        const figures = [...(await longestTasks(page, url)), ...(await heapGrowth(page, url))];
        const { state } = await getFrom<ReplayStatus>(monitor, '/replay');
        if (state !== 'playing') throw new Error('The stream ended early.');
        const rate = messages / ((performance.now() - startMs) / 1000);
        return [...figures, { label: 'Messages that reached the page', value: rate, unit: '/s' }];
      },
    ),
};

/** Opens each view in turn, and reads the main thread's tasks from Chromium's trace. */
async function longestTasks(page: Page, url: string): Promise<Figure[]> {
  const browser = page.context().browser();
  const figures: Figure[] = [];
  let longestWallMs = 0;
  for (const view of VIEWS) {
    await browser?.startTracing(page, { categories: ['disabled-by-default-devtools.timeline'] });
    await page.goto(`${url}/#/${view}`);
    await page.mouse.move(400, 600);
    for (let second = 0; second < SECONDS_A_VIEW; second++) {
      await page.mouse.wheel(0, 500);
      await sleep(1_000);
    }
    const tasks = mainThreadTasks(String(await browser?.stopTracing()));
    const longestMs = (clock: 'dur' | 'tdur'): number =>
      tasks.reduce((longest, task) => Math.max(longest, task[clock] ?? 0), 0) / 1000;
    figures.push({
      label: `Longest task, ${view}`,
      value: longestMs('tdur'),
      unit: 'CPU ms',
      atMost: 100,
    });
    longestWallMs = Math.max(longestWallMs, longestMs('dur'));
  }
  return [
    ...figures,
    { label: 'Longest task by the wall clock', value: longestWallMs, unit: 'ms' },
  ];
}

function mainThreadTasks(trace: string): TraceEvent[] {
  const { traceEvents } = JSON.parse(trace) as { traceEvents: TraceEvent[] };
  const threads = traceEvents.filter(({ args }) => args?.name === 'CrRendererMain');
  const tasks = traceEvents.filter(
    ({ name, pid, tid }) =>
      name === 'RunTask' && threads.some((main) => main.pid === pid && main.tid === tid),
  );
  if (!tasks.some(({ tdur }) => tdur)) throw new Error('The trace holds no timed task.');
  return tasks;
}

/** Each minute is spent half on the firms and half on the overview, where the heap is then read. */
async function heapGrowth(page: Page, url: string): Promise<Figure[]> {
  const devtools = await page.context().newCDPSession(page);
  const heapsMb: number[] = [];
  for (let minute = 0; minute <= MINUTES; minute++) {
    for (const view of ['firms', 'overview']) {
      await page.goto(`${url}/#/${view}`);
      await sleep(minute === 0 ? 10_000 : 30_000);
    }
    await devtools.send('HeapProfiler.collectGarbage');
    heapsMb.push((await devtools.send('Runtime.getHeapUsage')).usedSize / 1e6);
  }
  const [first, last] = [heapsMb[0], heapsMb[MINUTES]];
  return [
    { label: 'Heap at the start', value: first, unit: 'MB' },
    { label: 'Heap halfway', value: heapsMb[Math.floor(MINUTES / 2)], unit: 'MB' },
    { label: `Heap after ${MINUTES} minutes`, value: last, unit: 'MB', atMost: 1.25 * first },
  ];
}
