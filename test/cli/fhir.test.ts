import { indexStructureDefinitionBundle, validateResource } from '@medplum/core';
import { readJson } from '@medplum/definitions';
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { exported } from '../support/exported.ts';
import { madeChart, madeRecording, madeRow } from '../support/made-recording.ts';

indexStructureDefinitionBundle(readJson('fhir/r4/profiles-types.json'));
indexStructureDefinitionBundle(readJson('fhir/r4/profiles-resources.json'));

const cuff = (t, sys) => ({ type: 'cuff', t, startS: t - 20, kind: 'inflation', sys, dia: 80.4, map: 95 });
const chart = madeChart({
  rows: [
    madeRow(59, { hr: 70, pr: 71, spo2: 97, rr: 14, temp: 33.1, sys: 121, dia: 78, map: 93 }),
    madeRow(60, { hr: 72, spo2: 'motion' }),
    madeRow(61, { pr: 80, temp: 37.2 }, { temperatureSite: 'body' }),
  ],
  marks: [
    { type: 'patient', t: 0, identity: { name: 'Test Patient', id: '12' }, details: { sex: 'female' } },
    cuff(25, 130.2),
    cuff(50, 190),
    { type: 'cuff-discarded', t: 55, startS: 30 },
    { type: 'reading', t: 61, reading: { t: 56, sys: 118, dia: 76 }, used: true },
  ],
});

async function bundleOf(rest) {
  const { text, warnings } = await exported(madeRecording([], 61, { chart, ...rest }), 'fhir');
  const bundle = JSON.parse(text);
  const resources = bundle.entry.map(({ resource }) => resource);
  for (const resource of [bundle, ...resources]) {
    // The validator would like references by type, but a bundle may refer to its own entries by URN.
    const issues = validateResource(resource).filter(({ details }) => !/Invalid reference/.test(details.text));
    assert.deepEqual(issues, []);
  }
  return { bundle, warnings, resources, observations: resources.filter((each) => each.resourceType === 'Observation') };
}

function summaryOf({ code, valueQuantity, component }) {
  for (const { system } of code.coding) assert.equal(system, 'http://loinc.org');
  const codes = code.coding.map((coding) => coding.code).join('+');
  if (component) return `${codes}: ${component.map(summaryOf).join(', ')}`;
  assert.equal(valueQuantity.system, 'http://unitsofmeasure.org');
  return `${codes} ${valueQuantity.value} ${valueQuantity.code}`;
}

describe('the FHIR bundle', () => {
  it("validates, and gives each minute's last values and every kept reading with their codes and units", async () => {
    const { bundle, observations, warnings } = await bundleOf({ startMs: Date.UTC(2025, 0, 1) });
    const lines = observations.map((each) =>
      [each.effectiveDateTime.slice(14, 19), each.method?.text.split(':')[0] ?? '-', summaryOf(each)].join(' '),
    );
    assert.deepEqual(lines.sort(), [
      '00:25 Cuff 85354-9: 8480-6 130 mm[Hg], 8462-4 80 mm[Hg], 8478-0 95 mm[Hg]',
      '00:56 Cuff 85354-9: 8480-6 118 mm[Hg], 8462-4 76 mm[Hg]',
      '00:59 - 2708-6+59408-5 97 %',
      '00:59 - 61008-9 33.1 Cel',
      '00:59 - 9279-1 14 /min',
      '00:59 Continuous 85354-9: 8480-6 121 mm[Hg], 8462-4 78 mm[Hg], 8478-0 93 mm[Hg]',
      '01:00 ECG 8867-4 72 /min',
      '01:01 - 8310-5 37.2 Cel',
      '01:01 Pulse oximeter 8867-4 80 /min',
    ]);
    const typeAt = ({ reference }) => bundle.entry.find(({ fullUrl }) => fullUrl === reference).resource.resourceType;
    for (const { status, category, subject, device, meta } of observations) {
      const facts = [status, category[0].coding[0].code, typeAt(subject), typeAt(device), meta];
      assert.deepEqual(facts, ['final', 'vital-signs', 'Patient', 'Device', undefined]);
    }
    assert.deepEqual(warnings, []);
  });

  it('invents no time for a recording without a start, and tags every synthetic resource', async () => {
    const { bundle, resources, observations, warnings } = await bundleOf({ synthetic: true });
    assert.doesNotMatch(JSON.stringify(bundle), /\d{4}-\d\d-\d\dT/);
    assert.match(warnings[0], /unknown/);
    for (const { effectivePeriod, note } of observations) {
      assert.equal(effectivePeriod.extension[0].valueCode, 'unknown');
      assert.match(note[0].text, /^At \d+ s of the recording/);
    }
    for (const { meta } of [bundle, ...resources]) assert.equal(meta.security[0].code, 'HTEST');
  });

  it('is checked by a validator that can fail', async () => {
    const [observation] = (await bundleOf({})).observations;
    assert.throws(() => validateResource({ ...observation, status: undefined }));
    assert.throws(() => validateResource({ ...observation, effectivePeriod: { start: 'noon' } }));
  });
});
