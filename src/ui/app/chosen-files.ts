const isHeader = (file: File): boolean => /\.hea(\.gz)?$/i.test(file.name);
const isWholeRecording = (file: File): boolean => /\.(edf|bdf|rec|zip|pollex|csv|tsv)(\.gz)?$/i.test(file.name);

/**
 * Joins a new choice to files that were not enough by themselves, because many tablets pick one file at a time.
 * A new header means another record, and replaces the old one. A file that is a whole recording joins no others.
 */
export function addChosenFiles(earlier: readonly File[], added: readonly File[]): File[] {
  const replaced = (old: File): boolean =>
    isWholeRecording(old) ||
    added.some((file) => file.name === old.name || isWholeRecording(file) || (isHeader(file) && isHeader(old)));
  return [...earlier.filter((old) => !replaced(old)), ...added];
}
