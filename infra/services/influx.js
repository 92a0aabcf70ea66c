import { join } from 'node:path';
import { CACHE, Daemon, LOOPBACK, run } from './daemon.js';

/** InfluxDB 1.x, from the `influxd` on the path. `rpcPort` is where it serves backups. */
export class LocalInflux extends Daemon {
  constructor({ folder = join(CACHE, 'influxdb'), port = 8086, rpcPort = 8088 } = {}) {
    super('InfluxDB', folder, port);
    this.rpcPort = rpcPort;
  }

  get url() {
    return `http://${this.address}`;
  }

  settings() {
    const path = (name) => JSON.stringify(join(this.folder, name));
    // Debian's build spells the reporting key the other way round.
    return `reporting-disabled = true
reporting-enabled = false
bind-address = "${LOOPBACK}:${this.rpcPort}"
[meta]
dir = ${path('meta')}
[data]
dir = ${path('data')}
wal-dir = ${path('wal')}
query-log-enabled = false
[monitor]
store-enabled = false
[http]
bind-address = "${this.address}"
log-enabled = false
`;
  }

  prepare() {
    run('influxd', ['version'], 'influxdb');
    return ['influxd', 'run', '-config', this.settingsFile];
  }

  async answers() {
    const response = await globalThis.fetch(`${this.url}/ping`).catch(() => undefined);
    return response?.headers.has('x-influxdb-version') ?? false;
  }
}
