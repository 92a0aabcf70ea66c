import type { Command } from 'commander';
import type { DoctorFlags } from '../../clients/site/doctor.ts';

export function doctorCommand(program: Command): void {
  program
    .command('doctor')
    .description(
      'try Kafka, InfluxDB, the sources, the receivers and the disk, and say what to mend',
    )
    .requiredOption('--config <file>', 'the YAML configuration')
    .option('--data-dir <folder>', "the monitor's data directory, if not the configuration's")
    .option('--no-notify', 'send the receivers no test notification')
    .addHelpText('after', '\nIt creates and stores nothing. The exit code is 1 if a check fails.')
    .action(async (flags: DoctorFlags) => {
      const { runDoctor } = await import('../../clients/site/doctor.ts');
      await runDoctor(flags);
    });
}
