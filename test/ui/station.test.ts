import { expect } from 'chai';
import { VITAL_NAMES } from '../../src/core/readings.ts';
import { alarmsFor, bedsFor, notesFor, toneFor } from '../../src/ui/station/audience.ts';
import { bedContent } from '../../src/ui/station/bed-content.ts';
import { browserKeeper } from '../../src/ui/station/keeper.ts';
import '../../src/ui/station/pollex-steady-button.ts';
import { bedHash, stationRouteOf } from '../../src/ui/station/station-routes.ts';
import { HOLD_S, SteadyOrder } from '../../src/ui/station/steady-order.ts';
import { turnText } from '../../src/ui/station/words.ts';
import { EMPTY_VIEW } from '../../src/ward/station-view.ts';
import { EMPTY_PLAN } from '../../src/ward/ward-plan.ts';

const [A, B] = [
  { id: 'a', name: 'Nurse A' },
  { id: 'b', name: 'Nurse B' },
];
const plan = {
  ...EMPTY_PLAN,
  caregivers: [A, B],
  assignments: new Map([
    ['1', ['a']],
    ['2', ['b', 'a']],
  ]),
};
const known = { patient: { name: 'Patient 1', id: '7' }, source: 'replayed', baseStation: null };
const vitals = Object.fromEntries(VITAL_NAMES.map((name) => [name, { value: 80 }]));
const facts = { ...known, status: 'monitoring', vitals, posture: 'left', activity: 'resting' };
const alarm = (changes = {}) => ({
  ...{ key: 'k', bedId: '1', id: 'spo2-low', priority: 'medium', unansweredS: 12, ended: false, stale: false },
  ...{ acknowledged: null, answer: null, called: ['a'], sounding: true, ...changes },
});
const bed = (id, changes = {}) => ({
  id,
  label: `Bed ${id}`,
  link: 'live',
  facts,
  lastKnown: known,
  alarms: [],
  ...changes,
});

function audience(caregiver, ...alarms) {
  return { plan, caregiver, view: { ...EMPTY_VIEW, alarms, beds: [bed('1', { alarms }), bed('2')] } };
}

describe('who is at a station’s screen', () => {
  const seen = (each) => [bedsFor(each).map(({ id }) => id), toneFor(each), notesFor(each).length];

  it('gives the desk every bed and every alarm', () => {
    expect(seen(audience(null, alarm()))).to.eql([['1', '2'], 'medium', 1]);
  });

  it('gives a caregiver another’s bed, its sound and its notification only once it is escalated to them', () => {
    expect(seen(audience(B, alarm()))).to.eql([['2'], null, 0]);
    expect(seen(audience(B, alarm({ called: 'everyone' })))).to.eql([['1', '2'], 'medium', 1]);
  });

  it('keeps an answered alarm, in silence, before whoever answered it', () => {
    const answered = audience(B, alarm({ acknowledged: { by: B.name }, sounding: false }));
    expect(seen(answered)).to.eql([['1', '2'], null, 0]);
    expect(alarmsFor(answered)).to.have.length(1);
  });

  it('sounds the highest priority that still waits', () => {
    const alarms = [alarm({ priority: 'high', sounding: false }), alarm({ priority: 'low' }), alarm()];
    expect(toneFor(audience(A, ...alarms))).to.equal('medium');
  });

  it('sounds and notifies a late alarm too, for whoever it would have reached by now', () => {
    const late = {
      key: 'm',
      bedId: '1',
      bedLabel: 'Bed 1',
      source: 'simulated',
      id: 'fall',
      priority: 'high',
      lastedS: 4,
    };
    const after = (agoS, caregiver) => ({ plan, caregiver, view: { ...EMPTY_VIEW, missed: [{ ...late, agoS }] } });
    expect([after(9, A), after(9, B), after(40, B), after(null, B)].map(toneFor)).to.eql(['low', null, 'low', 'low']);
    expect(notesFor(after(9, null))).to.eql([
      { tag: 'm', title: 'Bed 1: Fall', body: 'Simulated. Arrived late: began 9 s ago, lasted 4 s' },
    ]);
  });

  it('names the bed in a notification, and never the patient', () => {
    expect(notesFor(audience(A, alarm()))).to.eql([
      { tag: 'k', title: 'Bed 1: SpO2 low', body: 'Replay. Check airway and breathing.' },
    ]);
  });
});

describe('a bed’s tile', () => {
  const content = (changes, blankS = null) => bedContent(bed('1', changes), plan, blankS, 'C');
  const withVitals = (changes) => content({ facts: { ...facts, vitals: { ...vitals, ...changes } } }).numbers;

  it('shows only dashes, and for how long, when the bed is not heard', () => {
    const shown = content({ link: 'silent', facts: null, alarms: [alarm({ stale: true })] }, 75);
    expect(shown.numbers.map(({ text, alarm }) => [text, alarm])).to.eql(Array(5).fill(['---', null]));
    expect(shown).to.include({ blank: 'Not heard for 1 min', patient: 'Patient 1 · 7', source: 'Replay', pose: null });
    expect(shown.alarms[0].title).to.equal('SpO2 low, last known');
  });

  it('gives the pulse, under its own name, when there is no heart rate', () => {
    expect(withVitals({ hr: { value: null, reason: 'lead-off' }, pr: { value: 61 } })[0]).to.include({
      title: 'Pulse',
      text: '61',
    });
  });

  it('keeps a caveat beside its number, and a reason beside dashes', () => {
    const [, spo2, rr] = withVitals({
      spo2: { value: 60, caveat: 'uncalibrated' },
      rr: { value: null, reason: 'no-sensor' },
    });
    expect([spo2.text, spo2.note.text, rr.text, rr.note.text]).to.eql([
      '<70',
      'Uncalibrated probe',
      '---',
      'No sensor',
    ]);
  });

  it('says whose turn it is, and names an answer only once the bed has confirmed it', () => {
    const turns = [
      { called: ['b', 'a'] },
      { called: 'everyone' },
      { answer: 'failed' },
      { acknowledged: { by: 'Nurse B' } },
    ];
    expect(turns.map((changes) => turnText(alarm(changes), plan))).to.eql([
      'Calling Nurse A · 12 s',
      'Calling everyone · 12 s',
      'The bed has not confirmed',
      'Acknowledged by Nurse B',
    ]);
  });
});

describe('under a finger', () => {
  it('tiles keep their order, with newcomers last, until the hand has gone', () => {
    let nowS = 0;
    const order = new SteadyOrder(() => nowS);
    order.arrange(['1', '2']);
    order.hold();
    expect(order.arrange(['3', '2', '1'])).to.eql(['1', '2', '3']);
    nowS = HOLD_S;
    expect(order.arrange(['3', '2', '1'])).to.eql(['3', '2', '1']);
  });

  it('a button takes no press that began before it came to mean another alarm', async () => {
    const element = document.body.appendChild(
      Object.assign(document.createElement('pollex-steady-button'), { meaning: 'first' }),
    );
    const pressed = [];
    element.addEventListener('press', () => pressed.push(element.meaning));
    await element.updateComplete;
    const button = element.shadowRoot.querySelector('button');
    const [down, up] = ['pointerdown', 'click'].map(
      (type) => () => button.dispatchEvent(new MouseEvent(type, { detail: 1 })),
    );
    const settled = async () => {
      do await new Promise((resolve) => setTimeout(resolve, 20));
      while (button.ariaDisabled === 'true');
    };
    button.click();
    await settled();
    down();
    element.meaning = 'second';
    await settled();
    up();
    expect(pressed).to.eql([]);
    down();
    up();
    expect(pressed).to.eql(['second']);
    element.remove();
  }).timeout(20_000);
});

describe('a station’s addresses', () => {
  it('carry any bed’s id in its own letter case', () => {
    expect(stationRouteOf(true, bedHash(true, 'A/b %'))).to.eql({ tab: 'beds', bedId: 'A/b %' });
    expect(stationRouteOf(false, '#/STATION/Map')).to.eql({ tab: 'map', bedId: null });
    expect(stationRouteOf(false, '#/station/beds/%')).to.eql({ tab: 'beds', bedId: '%' });
  });

  it('end where the station does', () => {
    for (const hash of ['#/', '#/stationary', '#/demo/ward']) expect(stationRouteOf(false, hash)).to.equal(null);
  });
});

describe('a station’s stored plan', () => {
  it('comes back to that station alone, until it leaves the ward', async () => {
    const stored = await (await fetch('/test/fixtures/ward-memory-v1.json')).text();
    localStorage.setItem('pollex.ward.memory.desk', stored);
    expect([browserKeeper('desk').memory, browserKeeper('other').memory]).to.eql([stored, null]);
    browserKeeper('desk').leave();
    expect(browserKeeper('desk').memory).to.equal(null);
  });
});
