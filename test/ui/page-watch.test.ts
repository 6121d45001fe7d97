import { expect } from 'chai';
import { watchPage } from '../../src/ui/state/page-watch.ts';
import { WAS_FROZEN } from '../../src/ui/words/notices.ts';

describe('the watch on the page', () => {
  it('says that nothing was watched while the browser had frozen it', () => {
    const [notices, stopped] = [[], new AbortController()];
    watchPage({ announce: (notice) => notices.push(notice), dismiss() {} }, stopped.signal);
    document.dispatchEvent(new Event('resume'));
    stopped.abort();
    document.dispatchEvent(new Event('resume'));
    expect(notices).to.eql([WAS_FROZEN]);
  });
});
