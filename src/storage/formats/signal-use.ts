import type { Channel, Role } from '../../core/signals.ts';
import { type Conversion, convert, quantityOf } from './units.ts';

/** How a file's signal becomes a channel. */
export interface SignalUse extends Conversion {
  readonly role: Role | null;
  readonly warning?: string;
}

/** Any slower, and a whole QRS complex or the upstroke of a pulse can fall between a few samples. */
const MIN_RATE_HZ: Partial<Record<Role, number>> = { ecg: 50, pleth: 10, red: 10, ir: 10 };

/** Brings a signal to its role's unit. One that would give wrong numbers loses the role, with a warning. */
export function signalUse({ label, role, unit, rateHz }: Omit<Channel, 'id' | 'clock'>): SignalUse {
  const asStored = { role, unit, scale: 1, offset: 0 };
  const unused = (problem: string): SignalUse => ({
    ...asStored,
    role: null,
    warning: `${problem}, so it is not used.`,
  });
  const minRateHz = (role && MIN_RATE_HZ[role]) ?? 0;
  if (rateHz < minRateHz) return unused(`${label} is sampled at ${rateHz} Hz, below the ${minRateHz} Hz that it needs`);
  const quantity = quantityOf(role);
  if (!quantity) return asStored;
  const conversion = convert(unit, quantity);
  if (conversion) return { role, ...conversion };
  const problem = `${label} is in ${unit}, which cannot be converted to ${quantity.unit}`;
  // The timing of beats does not depend on their size.
  return role === 'ecg' ? { ...asStored, warning: `${problem}, so its wave is not to scale.` } : unused(problem);
}

/** A label that every reader takes for this role. */
export function standardLabel(role: Role): string {
  return role === 'arterial' ? 'ABP' : role.toUpperCase().replace('-', '_');
}
