import { metricsOf } from '../monitor.ts';
import { consume, produceTo } from './broker.ts';
import type { Probes } from './probes.ts';
import type { Processes } from './setup.ts';
import type { Tick, TickGenerator } from './tick-generator.ts';

const CPU = 'process_cpu_seconds_total';

export interface Cost {
  seconds: number;
  cpuSeconds: number;
}

/** How long the monitor takes over a backlog: from its waking to the last tick's alert. */
export async function drainByMonitor(
  { sequencer, others }: Processes,
  topic: string,
  { generator, probes, ticks }: { generator: TickGenerator; probes: Probes; ticks: number },
): Promise<Cost> {
  const counts = async (): Promise<number[]> => {
    const [cpu, taken] = await metricsOf(sequencer, CPU, 'tailwatch_ticks_total');
    return [cpu + (await metricsOf(others, CPU))[0], taken];
  };
  const [cpuBefore, ticksBefore] = await counts();
  const producer = produceTo(topic, 100);
  sequencer.child.kill('SIGSTOP');
  try {
    producer.send(generator.next(ticks - 1));
    probes.send(producer);
    await producer.end();
  } finally {
    sequencer.child.kill('SIGCONT');
  }
  const startMs = performance.now();
  const seconds = ((await probes.allAnswered()) - startMs) / 1000;
  const [cpuAfter, ticksAfter] = await counts();
  if (ticksAfter - ticksBefore !== ticks) {
    throw new Error(`The monitor took ${ticksAfter - ticksBefore} ticks of ${ticks}.`);
  }
  return { seconds, cpuSeconds: cpuAfter - cpuBefore };
}

/** The same for a consumer that only parses them, once the first `untimed` have warmed it up. */
export async function drainBare(
  topic: string,
  untimed: number,
  ticks: number,
): Promise<Cost & { prices: Map<string, number> }> {
  const prices = new Map<string, number>();
  const marks: { ms: number; cpu: NodeJS.CpuUsage }[] = [];
  let parsed = 0;
  let finish = (): void => undefined;
  const finished = new Promise<void>((resolve) => (finish = resolve));
  const consumer = await consume(topic, ({ batch }) => {
    for (const { value } of batch.messages) {
      const { instrument, price } = JSON.parse(String(value)) as Tick;
      if (price !== undefined) prices.set(instrument, price);
      if (++parsed !== untimed && parsed !== untimed + ticks) continue;
      if (marks.push({ ms: performance.now(), cpu: process.cpuUsage() }) === 2) finish();
    }
    return Promise.resolve();
  });
  await finished;
  await consumer.disconnect();
  const [start, end] = marks;
  const cpuSeconds = (end.cpu.user + end.cpu.system - start.cpu.user - start.cpu.system) / 1e6;
  return { seconds: (end.ms - start.ms) / 1000, cpuSeconds, prices };
}
