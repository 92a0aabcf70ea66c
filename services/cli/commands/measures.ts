import type { Command } from 'commander';

export function measuresCommand(program: Command): void {
  program
    .command('measures')
    .description('list the measures, and what each means')
    .action(async () => {
      const { CATALOGUE, MEASURE_NAMES } = await import('../../../streams/measures/catalogue.ts');
      const width = Math.max(...MEASURE_NAMES.map((name) => name.length));
      for (const name of MEASURE_NAMES) {
        const { meaning, optIn, onlyWithout } = CATALOGUE[name];
        const when = onlyWithout ? ` On by default only without ${onlyWithout}.` : '';
        console.log(`${name.padEnd(width)}  ${meaning}${optIn ? ' Only when asked for.' : when}`);
      }
    });
}
