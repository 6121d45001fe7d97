import type { Monitoring } from '../state/monitoring.ts';

export const STAFF_KEY = 'pollex.staff';

const NOT_LOADED =
  'The patient view and the lock could not be loaded. Check the network, and reload when monitoring can stop.';

/** `patient` is the patient view that anyone may leave, and `locked` the one that only staff can. */
export type View = 'clinical' | 'patient' | 'locked';

type LoadView = () => Promise<{ enterPatientView(): void }>;

/** Which view is in front. This is all of the lock that the monitor screen loads. Fires `change`. */
class Gate extends EventTarget {
  view: View = this.isSetUp ? 'locked' : 'clinical';
  /** Whatever the app is monitoring now. */
  monitoring: () => Monitoring | null = () => null;
  private loadView: LoadView | null = null;

  /** True even of a record that cannot be read. */
  get isSetUp(): boolean {
    try {
      return localStorage.getItem(STAFF_KEY) !== null;
    } catch {
      // Where storage is blocked, no lock can have been set up.
      return false;
    }
  }

  get isLocked(): boolean {
    return this.view === 'locked';
  }

  /** Loads the lock as soon as one is set up, in this tab or another. */
  guard(monitoring: () => Monitoring | null, loadView: LoadView): void {
    this.loadView = loadView;
    this.monitoring = monitoring;
    const follow = (): unknown => this.isSetUp && this.load();
    addEventListener('storage', follow);
    follow();
  }

  /** Goes to the patient view, and locks it if there is a lock. */
  async close(): Promise<void> {
    (await this.load())?.enterPatientView();
  }

  show(view: View): void {
    this.view = view;
    this.dispatchEvent(new Event('change'));
  }

  private async load(): Promise<{ enterPatientView(): void } | undefined> {
    return this.loadView?.().catch(() => void this.monitoring()?.announce(NOT_LOADED));
  }
}

export const gate = new Gate();
