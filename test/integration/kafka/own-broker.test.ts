import kafkajs from 'kafkajs';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { pause } from '../../../services/platform/concurrency/condition-variable.ts';
import { kafka as ownTopics } from '../../../services/roles/sources/vendors/kafka/kafka.ts';
import { never, openVendor } from '../../contracts/source.ts';
import { scratchFolder, tailwatch } from '../../support/cli.ts';
import { freePort, ownInflux } from '../../support/influx.ts';
import {
  administer,
  onServices,
  ownKafka,
  runWithKafkaTools,
  untilHolding,
} from '../../support/kafka.ts';
import { eventually, startMonitor } from '../../support/monitor.ts';
import {
  comparable,
  expectSameInInflux,
  expectSameTopics,
  smallReplay,
  undisturbed,
} from '../../support/undisturbed.ts';
import { deskTopic } from '../../support/vendors/kafka.ts';

let broker, securePort, mutualPort, certificate, key;

/** It also listens with TLS and SASL, and for client certificates. `desk` and `test` may do anything, and `guest` nothing. */
beforeAll(async () => {
  [securePort, mutualPort] = [await freePort(), await freePort()];
  broker = await ownKafka(({ listeners, folder }) => {
    const keyStore = join(folder, 'store.pem');
    [key, certificate] = [join(folder, 'key.pem'), join(folder, 'certificate.pem')];
    const request =
      'req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
    execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', certificate], {
      stdio: 'pipe',
    });
    writeFileSync(keyStore, readFileSync(key, 'utf8') + readFileSync(certificate, 'utf8'));
    return {
      listeners: `${listeners},SASL_SSL://127.0.0.1:${securePort},SSL://127.0.0.1:${mutualPort}`,
      'listener.security.protocol.map':
        'PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,SASL_SSL:SASL_SSL,SSL:SSL',
      'ssl.keystore.type': 'PEM',
      'ssl.keystore.location': keyStore,
      'ssl.truststore.type': 'PEM',
      'ssl.truststore.location': certificate,
      'listener.name.ssl.ssl.client.auth': 'required',
      'sasl.enabled.mechanisms': 'PLAIN,OAUTHBEARER,SCRAM-SHA-512',
      'listener.name.sasl_ssl.scram-sha-512.sasl.jaas.config':
        'org.apache.kafka.common.security.scram.ScramLoginModule required;',
      'listener.name.sasl_ssl.oauthbearer.sasl.jaas.config':
        'org.apache.kafka.common.security.oauthbearer.OAuthBearerLoginModule required unsecuredLoginStringClaim_sub="broker";',
      'listener.name.sasl_ssl.plain.sasl.jaas.config':
        'org.apache.kafka.common.security.plain.PlainLoginModule required user_desk="secret" user_guest="secret";',
      'authorizer.class.name': 'org.apache.kafka.metadata.authorizer.StandardAuthorizer',
      'super.users': 'User:ANONYMOUS;User:desk;User:CN=test',
    };
  });
});
afterAll(() => broker?.remove());

it('rides out InfluxDB down for 30 seconds, and a broker killed and restarted meanwhile', async () => {
  const folder = scratchFolder();
  const { args, config, dates } = smallReplay(folder, 60);
  const influx = await ownInflux();
  onTestFinished(influx.remove);
  const [expected] = await Promise.all([undisturbed(args, config), influx.start()]);
  const { flags, prefix } = onServices(folder, config);
  const services = ['--kafka', broker.address, '--influx', influx.url];
  const monitor = await startMonitor([...args, ...flags, ...services, '--speed', '10']);
  const client = await monitor.connect('?since=0');
  const missing = async () => (await monitor.request('/readyz')).body.missing.sort().join();

  await monitor.replayReaches(({ date }) => date >= dates[3]);
  await influx.kill();
  const outage = pause(30_000);
  await monitor.replayReaches(({ date }) => date >= dates[12]);
  await broker.stop('SIGKILL');
  await eventually(async () => (await missing()) === 'influxdb,kafka');
  expect((await monitor.get('/replay')).date < dates.at(-1)).toBe(true);
  await broker.start();
  await eventually(() => client.ofType('alert').length >= expected.alerts.length);
  expect(await missing()).toBe('influxdb');
  await outage;
  await influx.start();

  const { universe, run } = await monitor.replayDone();
  expect(comparable(client.ofType('alert'))).toEqual(comparable(expected.alerts));
  await expectSameTopics(`${prefix}.${universe}.${run}`, expected, broker.address);
  await expectSameInInflux(influx.rows, run, expected);
  expect(await monitor.stop()).toBe(0);
});

describe('with TLS and SASL', () => {
  const env = { TAILWATCH_KAFKA_PASSWORD: 'secret' };
  function serveAs(username, tls = { ca: certificate }, more = {}) {
    const kafka = {
      brokers: [`127.0.0.1:${securePort}`],
      tls,
      sasl: { mechanism: 'plain', username },
      ...more,
    };
    const universe = { id: 'desk', market: 'MKT', firms: [{ id: 'A' }], measures: ['price'] };
    const { flags, prefix } = onServices(scratchFolder(), { kafka, universe });
    return { args: ['serve', '--port', '0', ...flags], flags, prefix };
  }

  it('says so when the password is missing or wrong', async () => {
    const missing = await tailwatch(serveAs('desk').args);
    const wrong = await tailwatch(serveAs('desk').args, {
      env: { TAILWATCH_KAFKA_PASSWORD: 'other' },
    });
    expect([missing.code, wrong.code]).toEqual([2, 1]);
    expect(missing.stderr).toContain('Set TAILWATCH_KAFKA_PASSWORD');
    expect(wrong.stderr).toMatch(/authentication failed.*Check kafka\.sasl/);
  });

  it('does not trust a certificate that no known authority has signed, and still stops when told', async () => {
    const monitor = await startMonitor(serveAs('desk', {}).args, { env });
    expect((await monitor.request('/readyz')).body.dependencies.kafka).toMatch(
      /self.signed certificate/,
    );
    expect(await monitor.stop()).toBe(0);
  });

  it('names the topics that it may not see or create, and runs with the documented rights', async () => {
    const { args, prefix } = serveAs('guest');
    const blind = await tailwatch(args, { env });
    expect(blind.stderr).toMatch(/refused a request for \S+desk\.market-ticks.*Grant the rights/);

    await grant(prefix, { TOPIC: ['DESCRIBE'] });
    const refused = await tailwatch(args, { env });
    expect(refused.stderr).toMatch(
      /will not create the topics \S+desk\.market-ticks, .*desk\.state/,
    );
    expect([blind.code, refused.code]).toEqual([1, 1]);

    const rights = { GROUP: ['READ'], TRANSACTIONAL_ID: ['WRITE'] };
    await grant(prefix, { ...rights, TOPIC: ['CREATE', 'READ', 'WRITE', 'DELETE'] });
    const monitor = await takingACloseWith(args);
    expect(monitor.output.stderr).toContain('The right DescribeConfigs is lacking');
  });

  it("goes from a locked-down cluster to a ready monitor by Kafka's own tools, and names each right that it lacks", async () => {
    const sasl = { mechanism: 'scram-sha-512', username: 'guest' };
    const { args, flags, prefix } = serveAs('', undefined, { sasl, replicationFactor: 1 });
    const login = join(scratchFolder(), 'administrator.properties');
    writeFileSync(
      login,
      `security.protocol=SASL_SSL
      ssl.truststore.type=PEM
      ssl.truststore.location=${certificate}
      sasl.mechanism=PLAIN
      sasl.jaas.config=org.apache.kafka.common.security.plain.PlainLoginModule required username="desk" password="secret";`,
    );
    const asAdministrator = (script) => runWithKafkaTools(script, '--command-config', login);
    const mend = (message) => asAdministrator(`${/(?<=Run: ).*/.exec(message)[0]} "$@"`);
    const doctor = () => tailwatch(['doctor', ...flags], { env, cwd: scratchFolder() });
    await asAdministrator(
      `kafka-configs.sh --bootstrap-server 127.0.0.1:${securePort} --alter --user guest --add-config 'SCRAM-SHA-512=[password=secret]' "$@"`,
    );
    expect((await doctor()).stdout).toContain('run the script that tailwatch kafka plan prints');
    const { stdout: plan } = await tailwatch([
      'kafka',
      'plan',
      ...flags,
      '--producer',
      'User:feed',
    ]);
    await asAdministrator(
      plan
        .replace('--operation Delete ', '')
        .replace(/(desk\.alerts .*) --config retention\.ms=-1/, '$1')
        .replace(/.*--transactional-id.*/, ''),
    );

    const [filter] = rightsOf(prefix, { TOPIC: ['WRITE'] });
    const ofFeed = {
      ...filter,
      principal: 'User:feed',
      resourceName: undefined,
      resourcePatternType: kafkajs.ResourcePatternTypes.LITERAL,
    };
    const { resources } = await administer((admin) => admin.describeAcls(ofFeed), broker.address);
    expect(resources.map(({ resourceName }) => resourceName).sort()).toEqual(
      ['cds', 'market'].map((kind) => `${prefix}.desk.${kind}-ticks`),
    );

    const refused = await tailwatch(args, { env });
    expect(refused.code).toBe(1);
    expect(refused.stderr).toMatch(/right Delete is lacking on \S+desk\.events, .*Run: kafka-acls/);
    const sick = await doctor();
    expect(sick.code).toBe(1);
    const faults = sick.stdout.split('\n').filter((line) => line.includes('Run: '));
    expect(faults).toEqual(
      ['right Delete is lacking', 'has retention.ms=', 'right Write is lacking'].map((text) =>
        expect.stringContaining(text),
      ),
    );

    for (const fault of faults.slice(0, 2)) await mend(fault);
    const fenceless = await tailwatch(args, { env });
    expect(fenceless.code).toBe(1);
    expect(fenceless.stderr).toMatch(/right Write is lacking on the transactional-id \S+desk\./);
    await mend(fenceless.stderr);
    expect((await doctor()).stdout).toMatch(/Kafka\n {2}ok .*\nInfluxDB\n {2}ok .*\nAll is well/);
    await takingACloseWith(args);
  });

  it('is no longer ready once a right that an idle role will need is taken away', async () => {
    const { args, prefix } = serveAs('guest');
    const TOPIC = ['CREATE', 'READ', 'WRITE', 'DELETE'];
    await grant(prefix, { TOPIC, GROUP: ['READ'], TRANSACTIONAL_ID: ['WRITE'] });
    const monitor = await startMonitor([...args, '--role', 'notifier'], { env });
    await untilHolding(monitor, 'notifier');
    const filters = rightsOf(prefix, { TRANSACTIONAL_ID: ['WRITE'] });
    await administer((admin) => admin.deleteAcls({ filters }), broker.address);
    await eventually(async () =>
      (await monitor.request('/readyz')).body.dependencies.kafka.includes(
        `Write is lacking on the transactional-id ${prefix}.desk.notifier`,
      ),
    );
  });

  it('logs in with a client certificate', async () => {
    const access = { brokers: [`127.0.0.1:${mutualPort}`], sasl: undefined };
    await takingACloseWith(serveAs('', { ca: certificate, cert: certificate, key }, access).args);
  });

  it("logs in with one token from OAuth's client credentials, and says so if there is none", async () => {
    const asked = [];
    const issuer = createServer(async (request, response) => {
      asked.push(await text(request));
      const isKnown = request.headers.authorization === `Basic ${btoa('monitor:secret')}`;
      const now = Math.floor(Date.now() / 1000);
      const parts = [{ alg: 'none' }, { sub: 'desk', iat: now - 5, exp: now + 600 }];
      const token = `${parts.map((part) => Buffer.from(JSON.stringify(part)).toString('base64url')).join('.')}.`;
      response.statusCode = isKnown ? 200 : 401;
      response.end(
        JSON.stringify(
          isKnown ? { access_token: token, expires_in: 600 } : { error: 'invalid_client' },
        ),
      );
    }).listen(0, '127.0.0.1');
    await once(issuer, 'listening');
    onTestFinished(() => void issuer.close().closeAllConnections());
    const tokenUrl = `http://127.0.0.1:${issuer.address().port}/token`;
    const sasl = { mechanism: 'oauthbearer', tokenUrl, clientId: 'monitor', scope: 'kafka' };
    const { args } = serveAs('', undefined, { sasl });

    await takingACloseWith(args);
    expect(asked).toEqual(['grant_type=client_credentials&scope=kafka']);
    const wrong = await tailwatch(args, { env: { TAILWATCH_KAFKA_PASSWORD: 'other' } });
    expect(wrong.code).toBe(1);
    expect(wrong.stderr).toMatch(/no token from the token endpoint .*401, invalid_client/);
  });

  async function takingACloseWith(args) {
    const monitor = await startMonitor(args, { env });
    await monitor.post('/ticks', {
      type: 'close',
      date: '2020-03-02',
      quotes: [{ instrument: 'A', price: 7 }],
    });
    const prices = async () => (await monitor.get('/readings?measure=price&subject=A')).readings;
    await eventually(async () => (await prices())[0]?.value === 7);
    return monitor;
  }
});

describe("a source of a desk's topics", () => {
  const fields = { symbol: 'id', time: '$timestamp', price: 'last' };
  const streamOf = (topic, settings, secrets, position) =>
    openVendor(ownTopics, { topics: [topic], fields, ...settings }, secrets).stream(
      ['A'],
      never,
      position,
    );

  it('logs in over TLS, needs only Read, and tells a refusal as one', async () => {
    const { topic, prefix, send } = await deskTopic({ broker: broker.address });
    await send([{ value: '{"id":"A","last":7}' }]);
    const settings = {
      brokers: [`127.0.0.1:${securePort}`],
      tls: { ca: certificate },
      sasl: { mechanism: 'plain', username: 'guest' },
      start: 'oldest',
    };
    const firstWith = async (PASSWORD) => {
      for await (const batch of streamOf(topic, settings, { PASSWORD })) return batch;
    };
    const refusal = (mend) => ({ trouble: 'key', said: expect.stringContaining(mend) });
    await expect(firstWith('other')).rejects.toMatchObject(refusal('Check sasl'));
    await expect(firstWith('secret')).rejects.toMatchObject(refusal('Grant Read'));
    await grant(prefix, { TOPIC: ['READ'] });
    expect((await eventually(() => firstWith('secret'))).ticks).toMatchObject([{ price: 7 }]);
  });

  it('reports a broker that dies, and goes on from its position afterwards', async () => {
    const { topic, send } = await deskTopic({ broker: broker.address });
    const settings = { brokers: [broker.address] };
    const stream = streamOf(topic, settings);
    const { position } = (await stream.next()).value;
    await send([{ value: '{"id":"A","last":7}' }]);
    await broker.stop('SIGKILL');
    await expect(stream.next()).rejects.toMatchObject({ trouble: 'outage' });
    await broker.start();
    const ticks = await eventually(async () => {
      for await (const batch of streamOf(topic, settings, {}, position)) return batch.ticks;
    });
    expect(ticks).toMatchObject([{ price: 7 }]);
  });
});

/** Lets `guest` do these things, by kind of resource, to whatever has the prefix. */
function grant(prefix, operations) {
  const acl = rightsOf(prefix, operations);
  return administer((admin) => admin.createAcls({ acl }), broker.address);
}

function rightsOf(prefix, operations) {
  const { AclResourceTypes, AclOperationTypes, AclPermissionTypes, ResourcePatternTypes } = kafkajs;
  return Object.entries(operations).flatMap(([kind, names]) =>
    names.map((name) => ({
      resourceType: AclResourceTypes[kind],
      resourceName: `${prefix}.`,
      resourcePatternType: ResourcePatternTypes.PREFIXED,
      principal: 'User:guest',
      host: '*',
      operation: AclOperationTypes[name],
      permissionType: AclPermissionTypes.ALLOW,
    })),
  );
}
