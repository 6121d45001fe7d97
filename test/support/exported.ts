import { exportFiles } from '../../src/storage/exports/export.ts';

/** An export's files, whole, with its warnings and its reports of progress. */
export async function exported(recording, format, { stem = 'out', ...options } = {}) {
  const [files, warnings, shares] = [[], [], []];
  const listeners = { warn: (warning) => warnings.push(warning), progress: (done) => shares.push(done) };
  for (const { name, bytes } of await exportFiles(recording, format, stem, {
    patientDetails: true,
    ...listeners,
    ...options,
  })) {
    const pieces = [];
    for await (const piece of bytes) pieces.push(piece);
    files.push(new File(pieces, name));
  }
  return { files, warnings, shares, text: await files.at(-1).text() };
}
