import type { Recording } from '../../../core/recording.ts';
import type { ExportOptions } from '../../exports/writer.ts';
import { viewOf } from '../bytes.ts';
import { FOOTER_BYTES, HEADER_BYTES, type Manifest, SIGNATURE, VERSION } from './archive-layout.ts';
import { joined } from './bit-stream.ts';
import { encodeChunk } from './chunk.ts';
import { chunkSpanS, type Contents, NOTHING, piecesOf } from './contents.ts';

/** It holds one chunk's samples at a time, and the heads, which are written again at the end as the index. */
export async function* writeArchive(recording: Recording, options: ExportOptions): AsyncIterable<Uint8Array> {
  const manifest: Manifest = {
    title: options.patientDetails ? recording.name : '',
    durationS: recording.durationS,
    startMs: recording.startMs ?? null,
    synthetic: recording.synthetic ?? false,
    charted: recording.chart !== undefined,
    logged: recording.reports !== undefined,
  };
  yield Uint8Array.of(...SIGNATURE, VERSION);
  const heads: Uint8Array[] = [];
  let offset = HEADER_BYTES;
  for await (const contents of contentsOf(recording, options)) {
    const number = heads.length;
    const { head, body } = encodeChunk({ number, part: 0 }, contents, number === 0 ? manifest : undefined);
    heads.push(head);
    offset += head.length + body.length;
    yield joined([head, body]);
  }
  const footer = new Uint8Array(FOOTER_BYTES);
  viewOf(footer).setFloat64(0, offset, true);
  yield joined([...heads, footer]);
}

async function* contentsOf(recording: Recording, options: ExportOptions): AsyncIterable<Contents> {
  const { channels, chart, durationS } = recording;
  const [marks, annotations] = [(await chart?.marks()) ?? [], (await recording.annotations?.()) ?? []];
  yield* piecesOf({ ...NOTHING, channels, marks, annotations });
  const spanS = chunkSpanS(channels);
  const count = Math.max(1, Math.ceil(durationS / spanS));
  for (let n = 0; n < count; n++) {
    options.progress?.(n / count);
    // A chart's last row is at the very end of the recording.
    const [fromS, toS] = [n === 0 ? -Infinity : n * spanS, n + 1 === count ? Infinity : (n + 1) * spanS];
    yield {
      ...NOTHING,
      channels,
      blocks: await recording.read(n * spanS, Math.min(toS, durationS)),
      reports: (await (chart ?? recording).reports?.(fromS, toS)) ?? [],
      ...(chart && { rows: await chart.rows(fromS, toS), beatsS: await chart.beats(fromS, toS) }),
    };
  }
  options.progress?.(1);
}
