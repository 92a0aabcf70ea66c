import type { Command } from 'commander';
import type { StoreFlags } from '../../monitor/backup/stores.ts';
import { list } from '../flag-values.ts';
import { withConfigFlag } from '../shared-flags.ts';

const BACKUP_EXAMPLES = `
Give it the flags that the monitor has. It never replaces a file.

Examples:
  tailwatch backup monday.backup --data-dir banks-data
  tailwatch backup monday.backup --config tailwatch.yaml`;

const RESTORE_EXAMPLES = `
It checks the whole file first, and never writes over a monitor's data.

Examples:
  tailwatch restore monday.backup --data-dir banks-data
  tailwatch restore monday.backup --kafka 127.0.0.1:9092 --influx http://127.0.0.1:8086`;

export function backupCommand(program: Command): void {
  withStoreFlags(program.command('backup'))
    .description("copy a monitor's log and history to a file, whether or not it is running")
    .argument('<file>', 'the backup to write')
    .addHelpText('after', BACKUP_EXAMPLES)
    .action(async (file: string, flags: StoreFlags) => {
      const { backUp } = await import('../../monitor/backup/backup.ts');
      await backUp(file, flags);
    });
}

export function restoreCommand(program: Command): void {
  withStoreFlags(program.command('restore'))
    .description('put a backup into an empty data directory, or into Kafka and InfluxDB')
    .argument('<file>', 'the backup to read')
    .addHelpText('after', RESTORE_EXAMPLES)
    .action(async (file: string, flags: StoreFlags) => {
      const { restore } = await import('../../monitor/backup/restore.ts');
      await restore(file, flags);
    });
}

function withStoreFlags(command: Command): Command {
  return withConfigFlag(command)
    .option('--data-dir <folder>', 'where the log and the history are kept (default: .tailwatch)')
    .option('--kafka <host:port,…>', 'the log is in Kafka', list)
    .option('--influx <url>', 'the history is in InfluxDB, as http://127.0.0.1:8086');
}
