import type { Page } from 'playwright-core';
import { type DemoOptions, demoPanel } from '../services/data/demo/demo-dataset.ts';
import type { ReplayStatus } from '../streams/messages/rest/replay.ts';
import { launchChromium } from '../test/support/chromium.ts';
import { pollFrom, type Server, withMonitor } from './monitor.ts';

/** The page is what is measured, so the monitor is spared most of its scenarios. */
const ROUGH_CREDIT = { precision: 0.1 };

interface PageSetup {
  demo: DemoOptions;
  flags: string[];
  /** The page opens once the replay is in this state. */
  state: ReplayStatus['state'];
}

/** Replays simulated firms in a real monitor, and lends a desk-sized page to look at it with. */
export function withPage<Result>(
  { demo, flags, state }: PageSetup,
  use: (page: Page, monitor: Server) => Promise<Result>,
): Promise<Result> {
  const { panel, from } = demoPanel(demo);
  const setup = {
    panel: { ...panel, settings: { ...panel.settings, credit: ROUGH_CREDIT } },
    args: ['replay', 'past', '--from', from, ...flags],
  };
  return withMonitor(setup, async (monitor) => {
    await pollFrom<ReplayStatus>(monitor, '/replay', (status) => status.state === state);
    const browser = await launchChromium();
    try {
      return await use(await browser.newPage({ viewport: { width: 1440, height: 900 } }), monitor);
    } finally {
      await browser.close();
    }
  });
}
