import { openLibrary } from '../../src/storage/library/open-library.ts';
import { storeDay } from '../support/stored-day.ts';

postMessage(await storeDay(await openLibrary()));
