import { openLibrary } from '../../src/storage/library/open-library.ts';

/** For each recording: its facts and marks, and how much of each span has no ECG or no row of numbers. */
onmessage = async ({ data: spans }) => {
  const library = await openLibrary();
  const found = [];
  for (const facts of await library.list()) {
    const recording = await library.open(facts.id);
    const losses = [];
    for (const { fromS, toS } of spans) {
      const ecg = (await recording.read(fromS, toS)).find(({ channel }) => channel.role === 'ecg');
      const savedS = ecg ? ecg.samples.filter(Number.isFinite).length / ecg.channel.rateHz : 0;
      const rows = await recording.chart.rows(Math.ceil(fromS), toS);
      losses.push({ wavesS: Math.max(0, toS - fromS - savedS), rows: Math.ceil(toS) - Math.ceil(fromS) - rows.length });
    }
    found.push({ facts, marks: await recording.chart.marks(), losses });
  }
  postMessage(found);
};
