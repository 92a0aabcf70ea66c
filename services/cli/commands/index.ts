import type { Command } from 'commander';
import { alertsCommand } from './alerts.ts';
import { backupCommand, restoreCommand } from './backup.ts';
import { computeCommand } from './compute.ts';
import { dataCommand } from './data.ts';
import { dipCommand } from './dip.ts';
import { doctorCommand } from './doctor.ts';
import { feedCommand } from './feed.ts';
import { fitCommand } from './fit.ts';
import { kafkaCommand } from './kafka.ts';
import { measuresCommand } from './measures.ts';
import { demoCommand, replayCommand } from './replay.ts';
import { reportCommand } from './report.ts';
import { rulesCommand } from './rules.ts';
import { serveCommand } from './serve.ts';
import { initCommand, sourcesCommand } from './sources.ts';
import { studyCommand } from './study.ts';
import { validateCommand } from './validate.ts';

/** In the order of the help text. Each imports its work only when run, to keep start-up short. */
export const COMMANDS: ((program: Command) => void)[] = [
  demoCommand,
  initCommand,
  serveCommand,
  replayCommand,
  sourcesCommand,
  feedCommand,
  alertsCommand,
  computeCommand,
  reportCommand,
  rulesCommand,
  validateCommand,
  studyCommand,
  measuresCommand,
  dipCommand,
  fitCommand,
  dataCommand,
  doctorCommand,
  kafkaCommand,
  backupCommand,
  restoreCommand,
];
