import { expect } from 'chai';
import { DEFAULT_SETTINGS } from '../../src/core/settings.ts';
import { openLibrary } from '../../src/storage/library/open-library.ts';
import { demoSource } from '../../src/workers/demo-source.ts';
import { Recorder } from '../../src/workers/recorder.ts';
import { RecordingTimeline } from '../../src/workers/recording-timeline.ts';
import { shortcutTo } from '../../src/workers/stored-shortcut.ts';
import { storedSource } from '../../src/workers/stored-source.ts';
import { madeChart, madeRecording } from '../support/made-recording.ts';
import { play, playPatient } from './play.ts';

const channel = { id: 'ii', label: 'II', role: 'ecg', unit: 'mV', rateHz: 4, clock: 'a' };
const ALARM = { type: 'alarm', t: 3, id: 'hr-high', state: 'on', priority: 'medium' };
const PATIENT = { details: {}, identity: {}, alarms: DEFAULT_SETTINGS.alarms, news2: { scale: 1, entries: {} } };
const CHECKPOINT = { version: 1, demo: null, offsetS: 0, clock: { t: 0, wallMs: 0 }, ...PATIENT };

function stretch(fromS, toS, more = {}) {
  const blocks = [{ channel, startS: fromS, samples: new Float32Array(4 * (toS - fromS)) }];
  return { fromS, toS, channels: [channel], standing: [], blocks, reports: [], events: [], ...more };
}

describe("a recording's timeline", () => {
  it('begins at its offset, with the alarms that were already on', () => {
    const { blocks, marks } = new RecordingTimeline(10, 0).additionOf(stretch(9, 11, { standing: [ALARM] }));
    expect([blocks[0].startS, blocks[0].samples.length, marks]).eql([0, 4, [{ ...ALARM, t: 0 }]]);
  });

  it('keeps a channel the same when its device comes back on another link', () => {
    const [first, again] = ['device-1', 'device-2'].map((link) => {
      const channels = [{ ...channel, device: 'Board', id: `${link}/ii`, clock: `${link}/main` }];
      return new RecordingTimeline(0, 0).additionOf(stretch(0, 1, { channels })).channels;
    });
    expect(again).eql(first);
  });

  it('marks each break, and takes nothing twice', () => {
    const timeline = new RecordingTimeline(10, 5);
    const marksOf = (fromS, toS) => timeline.additionOf(stretch(fromS, toS))?.marks;
    expect([marksOf(12, 14), marksOf(20, 21), marksOf(21, 22), marksOf(30, 31)]).eql([
      undefined,
      [{ type: 'interruption', t: 5, untilS: 10 }],
      [],
      [{ type: 'interruption', t: 12, untilS: 20 }],
    ]);
  });
});

describe('the recorder', () => {
  it('says that a save hangs, and bounds what it holds meanwhile', () => {
    let [nowS, added] = [0, 0];
    const writer = { add: () => added++, save: () => new Promise(() => {}) };
    const recorder = new Recorder(writer, new RecordingTimeline(0, 0), () => nowS);
    void recorder.save();
    expect(recorder.problem).equal(null);
    for (; nowS < 1000; nowS++) recorder.hear(stretch(nowS, nowS + 1));
    expect([recorder.problem, added]).eql(['The disk is too slow.', 600]);
  });

  it('keeps what a replay needs to show the same pressure, from any time', async () => {
    const library = await openLibrary();
    const writer = await library.create({ title: 'Test', origin: 'demo', synthetic: true, startMs: 0 });
    const recorder = new Recorder(writer, new RecordingTimeline(0, 0), () => 0);
    const live = playPatient({ readings: [{ t: 25, sys: 150, dia: 90 }] });
    live.player.tap.port = { postMessage: (heard) => recorder.hear(heard) };
    await live.runTo(45);
    await writer.close();

    const source = await storedSource(await library.open(writer.id), 40);
    const replay = play(source);
    expect((await replay.catchUp()).at(-1).playback.t).equal(40);
    await replay.runTo(43);
    await library.delete(writer.id);
    const sysAt40 = ({ ofType }) => ofType('vitals').find(({ t }) => t === 40).vitals.sys.value;
    expect(sysAt40(live)).closeTo(150, 5);
    expect([sysAt40(replay), source.info.synthetic]).eql([sysAt40(live), true]);
  });

  it('replays late in a recording from a checkpoint, with the calibration from before it began', async () => {
    const library = await openLibrary();
    const writer = await library.create({ title: 'Test', origin: 'demo', synthetic: true, startMs: 0 });
    const offsetS = 30;
    const recorder = new Recorder(writer, new RecordingTimeline(offsetS, 0), () => 0);
    const live = playPatient({ readings: [{ t: 25, sys: 150, dia: 90 }] });
    await live.runTo(offsetS);
    live.player.tap.port = { postMessage: (heard) => recorder.hear(heard) };
    await live.runTo(offsetS + 10);
    const monitor = live.updates.findLast(({ snapshot }) => snapshot).snapshot;
    recorder.keep({ ...CHECKPOINT, offsetS, monitor });
    await recorder.save();
    await live.runTo(offsetS + 210);
    await writer.close();

    const recording = await library.open(writer.id);
    const past = await library.checkpointBefore(writer.id, 80);
    expect(await library.checkpointBefore(writer.id, 5)).equal(null);
    const replay = play({
      ...(await storedSource(recording, 205)),
      shortcut: await shortcutTo(900, [], async () => past),
    });
    await replay.catchUp();
    await library.delete(writer.id);
    const [then, again] = [
      live.ofType('vitals').find(({ t }) => t === offsetS + 202),
      replay.ofType('vitals').find(({ t }) => t === 202),
    ];
    expect(replay.ofType('vitals')[0].t).closeTo(past.t, 1);
    expect(again.calibration.t).equal(then.calibration.t - offsetS);
    expect(again.vitals.sys.value).closeTo(then.vitals.sys.value, 1);
  });

  it('takes no shortcut through a cuff cycle, and keeps no cycle that was discarded later', async () => {
    const anchor = {
      t: 130,
      sys: 120,
      dia: 80,
      pttMs: 200,
      intervalS: 1,
      buffered: false,
      armHeightCm: null,
      dueReason: null,
    };
    const anchors = [anchor, { ...anchor, cuff: { startS: 100, map: 93, slope: null } }];
    const monitor = { calibration: { sensors: '', learned: { anchors, armSlope: null } }, mounting: null };
    const everyMinute = async (beforeS) => ({
      t: 60 * Math.floor(beforeS / 60),
      checkpoint: { ...CHECKPOINT, monitor },
    });
    const marks = [
      { type: 'cuff', startS: 2990, t: 3020 },
      { type: 'cuff-discarded', t: 3100, startS: 100 },
    ];
    const { t, snapshot } = await shortcutTo(3600, marks, everyMinute);
    expect([t, snapshot.calibration.learned.anchors.length]).eql([2820, 1]);
    const unsaved = { type: 'reading', t: 1000, reading: { t: 1000, sys: 90, dia: 60 }, used: true };
    expect(await shortcutTo(3600, [unsaved], everyMinute)).equal(undefined);
    expect(await shortcutTo(500, marks, everyMinute)).equal(undefined);
  });

  it('warns on replay that the colours were swapped, since the present settings apply', async () => {
    const warningsOf = async (swapColours) => {
      const chart = madeChart({ marks: [{ type: 'settings', t: 0, settings: { ...DEFAULT_SETTINGS, swapColours } }] });
      return (await storedSource(madeRecording([], 1, { chart }))).info.warnings.join();
    };
    expect(await warningsOf(true)).contain('swapped');
    expect(await warningsOf(false)).equal('');
  });

  it('hears a resumed demo from the time at which it resumed', async () => {
    const { player, runTo } = play(demoSource('stable', 5000));
    const heard = [];
    player.tap.port = { postMessage: ({ blocks }) => heard.push(...blocks) };
    await runTo(5002);
    expect(heard[0].startS).closeTo(5000, 0.01);
    expect(heard.at(-1).samples.every(Number.isFinite)).equal(true);
  });
});
