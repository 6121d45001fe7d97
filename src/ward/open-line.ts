import type { OpenCarrier } from './carrier.ts';
import type { Invitation } from './invitation.ts';
import type { OpenLine } from './line.ts';
import { MqttCarrier } from './mqtt-carrier.ts';
import { SealedLine } from './sealed-line.ts';
import { Sealing } from './sealing.ts';
import { openTabCarrier } from './tab-carrier.ts';

/** Through the invitation's broker, or between tabs if it names none. */
export function lineTo({ key, broker }: Invitation): OpenLine {
  const sealing = new Sealing(key);
  const openCarrier: OpenCarrier = (topics, listener) =>
    broker ? new MqttCarrier(broker, topics, listener) : openTabCarrier(listener);
  return (listenTo, listener) => new SealedLine(sealing, openCarrier, listenTo, listener);
}
