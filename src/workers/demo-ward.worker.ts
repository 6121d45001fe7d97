import { newKeyPair } from '../ward/handover.ts';
import type { Invitation } from '../ward/invitation.ts';
import { DemoBed } from './demo-bed.ts';
import { DEMO_BEDS } from './demo-ward.ts';

const ROUND_MS = 200;

const rest = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

/** The beds warm up one at a time, with the stations heard between steps, so that none falls silent meanwhile. */
async function run(invitation: Invitation): Promise<never> {
  const beds = await Promise.all(DEMO_BEDS.map(async (plan) => new DemoBed(plan, invitation, await newKeyPair())));
  for (;;) {
    const startMs = performance.now();
    const warming = beds.find(({ warm }) => !warm);
    for (const bed of beds) {
      if (bed.warm || bed === warming) await bed.step();
      bed.tick();
    }
    await rest(warming ? 0 : startMs + ROUND_MS - performance.now());
  }
}

addEventListener('message', ({ data }) => void run(data).catch(reportError), { once: true });
