import type { KafkaSettings } from '../settings.ts';
import type { Cluster } from './cluster.ts';
import type { Fetcher } from './fetcher.ts';

/** What all of a process's runs share. */
export interface Client {
  cluster: Cluster;
  fetcher: Fetcher;
  settings: KafkaSettings;
}
