import { expect } from 'chai';
import { assignRun, handOver, loadOf, setTurn } from '../../../src/ui/station/setup/rota.ts';
import { EMPTY_PLAN } from '../../../src/ward/ward-plan.ts';

const plan = { ...EMPTY_PLAN, assignments: new Map(Object.entries({ 1: ['a', 'b'], 2: ['b', 'a', 'c'], 3: ['c'] })) };
const orders = (edits) => Object.fromEntries(edits.map(({ bedId, caregiverIds }) => [bedId, caregiverIds.join('')]));
const after = (bedId, turn, id) => setTurn(plan, bedId, turn, id).caregiverIds.join('');

describe('assigning caregivers', () => {
  it('changes one turn and keeps the others', () => {
    expect([after('2', 0, 'd'), after('3', 1, 'a'), after('4', 0, 'a')]).to.deep.equal(['dac', 'ca', 'a']);
  });

  it('calls nobody twice: two who are both assigned change places', () => {
    expect([after('1', 0, 'b'), after('2', 1, 'c'), after('3', 1, 'c')]).to.deep.equal(['ba', 'bca', 'c']);
  });

  it('moves the next caregiver up when the first is taken off', () => {
    expect([after('1', 0, null), after('3', 0, null)]).to.deep.equal(['b', '']);
  });

  it('hands over every turn, and touches no other bed', () => {
    expect(orders(handOver(plan, 'a', 'd'))).to.deep.equal({ 1: 'db', 2: 'bdc' });
  });

  it('keeps the earlier turn when handing over to someone who has the bed already', () => {
    expect(orders(handOver(plan, 'a', 'b'))).to.deep.equal({ 1: 'b', 2: 'bc' });
  });

  it('assigns a run of beds from either end, and none if an end has gone', () => {
    const beds = ['1', '2', '3', '4'];
    expect(orders(assignRun(beds, ['4', '2'], ['a', null]))).to.deep.equal({ 2: 'a', 3: 'a', 4: 'a' });
    expect(assignRun(beds, ['2', '9'], ['a'])).to.deep.equal([]);
  });

  it('counts a caregiver’s turns among the beds that exist', () => {
    expect(loadOf(plan, ['1', '2', '4'], 'a')).to.deep.equal({ first: 1, later: 1 });
    expect(loadOf(plan, ['1', '2'], 'c')).to.deep.equal({ first: 0, later: 1 });
  });
});
