import { randomId, RecentKeys, type Clock } from './freshness.ts';
import type { Webhook } from './station-view.ts';
import type { WardPlan } from './ward-plan.ts';
import { pagesDue, type Ward } from './webhook-pages.ts';
import { webhookProblem } from './webhook-url.ts';

const BODY_VERSION = 1;
const TIMEOUT_MS = 10_000;
/** The last is repeated for as long as the alarm waits at that stage. */
const RETRY_AFTER_S = [1, 2, 4, 8, 15];
/** A ward full of alarms must not swamp a small gateway. */
const MAX_AT_ONCE = 6;
const MAX_REMEMBERED = 8192;

/** Pages a gateway once for each alarm and stage, and once for each alarm that arrives late. */
export class Pager {
  /** Stays until a later call succeeds with none still failing. */
  failure: string | null = null;
  private hook: Webhook | null = null;
  private readonly delivered = new RecentKeys(MAX_REMEMBERED);
  private readonly underWay = new Set<string>();
  private readonly failed = new Map<string, { readonly times: number; readonly retryS: number }>();

  constructor(
    private readonly wardName: string,
    private readonly clockS: Clock,
    private readonly send: (url: string, request: RequestInit) => Promise<Pick<Response, 'ok' | 'status'>>,
  ) {}

  configure(hook: Webhook | null): void {
    if (hook?.url !== this.hook?.url) {
      this.failure = hook && webhookProblem(hook.url);
      this.failed.clear();
    }
    this.hook = hook;
  }

  follow(ward: Ward, plan: WardPlan): void {
    if (!this.hook) return;
    const waiting = pagesDue(ward, plan, this.hook);
    for (const key of this.failed.keys()) if (!waiting.has(key)) this.failed.delete(key);
    for (const [key, body] of waiting) {
      const isDue = this.clockS() >= (this.failed.get(key)?.retryS ?? -Infinity);
      if (!isDue || this.delivered.has(key) || this.underWay.has(key) || this.underWay.size >= MAX_AT_ONCE) continue;
      void this.page(key, body());
    }
  }

  /** What went wrong, or null. */
  async test(): Promise<string | null> {
    const problem = await this.call(randomId(), { type: 'test', text: 'A test from Pollex. There is no alarm.' });
    if (problem || this.failed.size === 0) this.failure = this.hook && problem;
    return problem;
  }

  private async page(key: string, body: object): Promise<void> {
    this.underWay.add(key);
    const problem = await this.call(key, body);
    this.underWay.delete(key);
    if (problem) {
      const times = this.failed.get(key)?.times ?? 0;
      const retryS = this.clockS() + RETRY_AFTER_S[Math.min(times, RETRY_AFTER_S.length - 1)];
      this.failed.set(key, { times: times + 1, retryS });
    } else {
      this.delivered.add(key);
      this.failed.delete(key);
    }
    if (problem || this.failed.size === 0) this.failure = this.hook && problem;
  }

  private async call(key: string, body: object): Promise<string | null> {
    if (!this.hook) return 'No webhook is set.';
    const problem = webhookProblem(this.hook.url);
    if (problem) return problem;
    try {
      const { ok, status } = await this.send(this.hook.url, {
        method: 'POST',
        headers: { 'Content-Type': 'application/json', 'Idempotency-Key': key },
        body: JSON.stringify({ version: BODY_VERSION, key, ward: this.wardName, ...body }),
        credentials: 'omit',
        referrerPolicy: 'no-referrer',
        // A redirect could lead anywhere, encrypted or not.
        redirect: 'error',
        signal: AbortSignal.timeout(TIMEOUT_MS),
      });
      return ok ? null : `The webhook answered with error ${status}.`;
    } catch {
      return 'The webhook could not be reached, or does not accept calls from this page.';
    }
  }
}
