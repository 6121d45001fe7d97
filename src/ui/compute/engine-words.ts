import type { EngineUsed } from '../../gpu/engine.ts';

const WHY: Readonly<Record<EngineUsed['why'], string>> = {
  faster: ', the faster here',
  starting: '',
  'no-gpu': ': this browser offers no GPU',
  'gpu-failed': ': the GPU failed',
  'gpu-differs': ': the GPU’s results were wrong',
};

export function engineText({ engine, why }: EngineUsed): string {
  return `Computed on the ${engine.toUpperCase()}${WHY[why]}.`;
}
