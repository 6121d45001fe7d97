import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import type { Locator, Page } from 'playwright-core';

export const stationTab = (page: Page, name: string) =>
  page.getByRole('navigation', { name: 'Station' }).getByRole('link', { name }).click();

export async function enter(field: Locator, value: string) {
  await field.fill(value);
  await field.press('Enter');
}

/** Joins from a page opened at an invitation's link, and monitors the stable demo until a station hears it. */
export async function joinAsBed(bed: Page, label: string) {
  await enter(bed.getByLabel('Bed label'), label);
  await bed.getByText('has joined').waitFor();
  await bed.evaluate(`location.hash = '#/demo/stable'`);
  await bed.getByRole('link', { name: `${label}: heard by the ward`, exact: true }).waitFor();
}

/** A pager gateway on loopback, which answers with `status` and keeps what is posted. */
export async function startGateway(t) {
  const gateway = { host: '', status: 200, posted: [] };
  const server = createServer(async (request, response) => {
    const isPost = request.method === 'POST';
    if (isPost) gateway.posted.push(JSON.parse(await text(request)));
    const headers = { 'Access-Control-Allow-Origin': '*', 'Access-Control-Allow-Headers': '*' };
    response.writeHead(isPost ? gateway.status : 200, headers).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.after(() => server.close().closeAllConnections());
  gateway.host = `127.0.0.1:${server.address().port}`;
  return gateway;
}
