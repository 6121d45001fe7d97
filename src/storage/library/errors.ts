/** There is no room for more. It may be tried again once some has been made. */
export class StorageFullError extends Error {
  override readonly name = 'StorageFullError';

  constructor(options?: ErrorOptions) {
    super('The storage is full. Delete some recordings to make room.', options);
  }
}

export class RecordingBusyError extends Error {
  override readonly name = 'RecordingBusyError';

  constructor() {
    super('This recording is being written, in this tab or another.');
  }
}

export class NoSuchRecordingError extends Error {
  override readonly name = 'NoSuchRecordingError';

  constructor() {
    super('This recording is not in this browser. It may have been deleted.');
  }
}

export function isQuotaError(error: unknown): boolean {
  return error instanceof StorageFullError || (error instanceof DOMException && error.name === 'QuotaExceededError');
}
