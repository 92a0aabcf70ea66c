// Starts or stops a local Kafka and InfluxDB, without Docker. Their state is kept in .cache/.
import './install.js';

const { LocalInflux } = await import('./services/influx.js');
const { LocalKafka } = await import('./services/kafka.js');

const ACTIONS = new Map([
  ['start', (service) => service.start().then(() => `answers on ${service.address}`)],
  ['stop', async (service) => ((await service.stop()) ? 'has stopped' : 'was not started here')],
]);

const act = ACTIONS.get(process.argv[2]);
if (!act) {
  console.error('Usage: npm run services -- start|stop');
  process.exit(2);
}
for (const service of [new LocalInflux(), new LocalKafka()]) {
  try {
    console.log(`${service.name} ${await act(service)}.`);
  } catch (error) {
    console.error(error.message);
    process.exitCode = 1;
  }
}
