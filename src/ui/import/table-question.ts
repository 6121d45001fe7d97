import { orProblem, RecordingError } from '../../storage/formats/recording-error.ts';
import { startOfTableAmong } from '../../storage/open-recording.ts';
import { TextFile } from '../../storage/tables/lines.ts';
import { planOf } from '../../storage/tables/plan.ts';
import { PREVIEW_BYTES, previewOf, type TablePreview } from '../../storage/tables/preview.ts';

/**
 * The start of the table among these files, if the user has something to say about it before it is opened.
 * Files that cannot be read give null, since opening them is what reports why.
 */
export async function needsMapping(files: readonly File[]): Promise<TablePreview | null> {
  const preview = await orProblem(async () => {
    const file = await startOfTableAmong(files, 2 * PREVIEW_BYTES);
    return file && previewOf(await TextFile.open(file));
  });
  if (!preview || preview instanceof RecordingError) return null;
  const { questions, doubts } = planOf(preview);
  return questions.length + doubts.length > 0 ? preview : null;
}
