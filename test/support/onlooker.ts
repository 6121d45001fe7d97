import mqtt from 'mqtt';

/** A client with a broker's password but no ward's key. It records every packet that the broker lets it see. */
export async function onlooker(t, { url, username, password }, options = {}) {
  const client = await mqtt.connectAsync(url, { username, password, reconnectPeriod: 200, ...options }, false);
  t.after(() => client.endAsync(true));
  const seen = [];
  client.on('message', (topic, payload) => seen.push({ topic, payload }));
  await client.subscribeAsync(['#', '$SYS/#']);
  return { client, seen };
}
