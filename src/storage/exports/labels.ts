import { type Channel, roleOfLabel } from '../../core/signals.ts';
import { signalUse, standardLabel } from '../formats/signal-use.ts';
import type { ExportOptions } from './writer.ts';

/**
 * These formats say what a signal is by its label alone. `fit` brings a text within the format's rules, and a label
 * that would then be read as another role gives way to one that is read rightly.
 */
export function labelFor(channel: Channel, fit: (text: string) => string): string {
  const label = fit(channel.label) || 'Signal';
  const readAs = roleOfLabel(label);
  if (channel.role !== null) return readAs === channel.role ? label : standardLabel(channel.role);
  return signalUse({ ...channel, role: readAs }).role === null ? label : fit(`Unused ${label}`);
}

/** A reader of these formats takes all signals to share one clock, and would time pulses against the wrong beats. */
export function warnOfClocks(channels: readonly Channel[], { warn }: ExportOptions): void {
  const leads = channels.filter(({ role }) => role === 'ecg');
  const probes = channels.filter(({ role }) => role === 'pleth' || role === 'ir');
  if (leads.some((lead) => probes.some((probe) => probe.clock !== lead.clock))) {
    warn?.(
      'The ECG and the pleth were sampled against different clocks, which this format cannot say. ' +
        'Do not trust a transit time, or a pressure from one, that is measured in this file.',
    );
  }
}
