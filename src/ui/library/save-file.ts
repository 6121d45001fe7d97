import { DOWNLOAD_LIFE_MS, sweepDownloads } from '../../workers/library-downloads.ts';

/** Only Chromium's browsers have these. */
interface SavePicker {
  showSaveFilePicker?(options: { suggestedName: string }): Promise<ChosenFile>;
}
type ChosenFile = FileSystemFileHandle & { remove?(): Promise<void> };

/** Rejects with an `AbortError` if the user closes the picker. Null if the browser will show none. */
export async function pickTarget(suggestedName: string): Promise<ChosenFile | null> {
  try {
    return (await (window as SavePicker).showSaveFilePicker?.({ suggestedName })) ?? null;
  } catch (error) {
    // As in a frame, or when the press was too long ago. A download still works.
    if (error instanceof DOMException && error.name === 'SecurityError') return null;
    throw error;
  }
}

/** The picker makes an empty file as it closes. */
export async function removeIfEmpty(target: ChosenFile): Promise<void> {
  if ((await target.getFile()).size === 0) await target.remove?.();
}

export function download(blob: Blob, name: string): void {
  const href = URL.createObjectURL(new Blob([blob], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => {
    URL.revokeObjectURL(href);
    void sweepDownloads();
  }, DOWNLOAD_LIFE_MS);
}
