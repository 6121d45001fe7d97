import type { Carrier, CarrierListener } from './carrier.ts';

const CHANNEL = 'pollex-ward';

/** Between the tabs and workers of one browser, with no broker. */
export function openTabCarrier(listener: CarrierListener): Carrier {
  // A channel does not hear itself. With two, a sender hears its own messages, as it does through a broker.
  const [outgoing, incoming] = [new BroadcastChannel(CHANNEL), new BroadcastChannel(CHANNEL)];
  incoming.onmessage = ({ data }) => {
    if (typeof data?.topic === 'string' && data.sealed instanceof Uint8Array) listener.message(data.topic, data.sealed);
  };
  listener.state('up');
  return {
    publish: (topic, sealed) => outgoing.postMessage({ topic, sealed }),
    close() {
      outgoing.close();
      incoming.close();
    },
  };
}
