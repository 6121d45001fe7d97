import { cpuEngine } from './cpu-engine.ts';
import type { Engine, EngineUsed, MatchJob, SpectraJob, Task } from './engine.ts';
import type { Gpu } from './gpu-engine.ts';
import { winnerOf, type Race } from './race-result.ts';
import { race } from './race.ts';

export interface Computed {
  readonly values: Float32Array;
  readonly used: EngineUsed;
}

/** The race that is remembered for an adapter. If there is none, `run` is called and its result is kept. */
export type RaceMemory = (adapter: string, run: () => Promise<Race>) => Promise<Race>;

type OpenGpu = Awaited<ReturnType<Gpu['open']>>;

/** Gives each job to the faster engine. No job waits for the choice, and none fails because the GPU does. */
export class EngineChooser {
  private gpu: OpenGpu | null = null;
  private choice: Readonly<Record<Task, EngineUsed>> = onCpu('starting');
  private choosing?: Promise<void>;

  constructor(
    private readonly findGpu: () => Promise<Gpu | null>,
    private readonly remembered: RaceMemory,
  ) {}

  spectra(job: SpectraJob): Promise<Computed> {
    return this.run('spectra', (engine) => engine.spectra(job));
  }

  match(job: MatchJob): Promise<Computed> {
    return this.run('match', (engine) => engine.match(job));
  }

  /** Settles once the choice is made. The first job sets it going. */
  choose(): Promise<void> {
    return (this.choosing ??= this.compare().catch(() => this.keepToCpu(onCpu('gpu-failed'))));
  }

  private async run(task: Task, work: (engine: Engine) => Promise<Float32Array>): Promise<Computed> {
    const used = this.choice[task];
    if (this.gpu && used.engine === 'gpu') {
      try {
        return { values: await work(this.gpu), used };
      } catch {
        this.keepToCpu(onCpu('gpu-failed'));
        return this.run(task, work);
      }
    }
    const values = await work(cpuEngine);
    void this.choose();
    return { values, used };
  }

  private async compare(): Promise<void> {
    const found = await this.findGpu();
    if (!found) return this.keepToCpu(onCpu('no-gpu'));
    const open = async (): Promise<Engine> => (this.gpu ??= await found.open());
    const { spectra, match } = await this.remembered(found.name, async () => race(await open()));
    const choice = { spectra: winnerOf(spectra), match: winnerOf(match) };
    if (Object.values(choice).every(({ engine }) => engine === 'cpu')) return this.keepToCpu(choice);
    await open();
    this.choice = choice;
  }

  private keepToCpu(choice: Record<Task, EngineUsed>): void {
    this.choice = choice;
    this.gpu?.close();
    this.gpu = null;
  }
}

function onCpu(why: EngineUsed['why']): Record<Task, EngineUsed> {
  return { spectra: { engine: 'cpu', why }, match: { engine: 'cpu', why } };
}
