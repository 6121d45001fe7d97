import type { ColourDrive } from '../../core/led-control/led-drive.ts';
import type { DeviceStatus } from '../../hw/hub/status.ts';
import type { LinkKind } from '../../hw/link.ts';
import { batteryText, namedText } from '../connect/device-words.ts';
import { countText } from './figures.ts';

/** What a device has said of itself. What it has not said is left out. */
export function deviceFacts(device: DeviceStatus): [name: string, text: string][] {
  const { identity, leds, named } = device;
  const facts: [string, string | null | undefined][] = [
    ['Maker', identity.maker],
    ['Model', identity.model],
    ['Serial number', identity.serialNumber],
    ['Firmware', identity.firmware],
    ['Driver', device.driver],
    ['Transport', transportText(device.kind)],
    ['Battery', batteryText(device)],
    ['Red LED', leds && driveText(leds.red)],
    ['Infrared LED', leds && driveText(leds.ir)],
    ['Base station', device.baseStation],
    ...named.map((each): [string, string] => [each.name, namedText(each)]),
  ];
  return facts.flatMap(([name, text]) => (text ? [[name, text]] : []));
}

function transportText(kind: LinkKind): string {
  if (kind.transport === 'bluetooth') return `Bluetooth, as ${kind.name}`;
  const hex = (id: number): string => id.toString(16).padStart(4, '0');
  const usb = kind.usbId ? `, USB ${hex(kind.usbId.vendor)}:${hex(kind.usbId.product)}` : '';
  return `Serial, ${countText(kind.baudRate)} baud${usb}`;
}

function driveText({ currentMa, gain }: ColourDrive): string {
  return `${currentMa.toFixed(1)} mA, gain ${gain}`;
}
