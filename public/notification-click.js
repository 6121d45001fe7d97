// Part of the service worker. A click on an alarm's notification brings up the station, and never takes over a bed's tab.
self.addEventListener('notificationclick', (event) => {
  event.notification.close();
  event.waitUntil(showStation(event.notification.data.stationUrl));
});

async function showStation(url) {
  const windows = await self.clients.matchAll({ type: 'window', includeUncontrolled: true });
  const station = windows.find((client) => client.url.startsWith(url));
  // A client's address may be the one that it was loaded with. If there is only one, it is what raised the notification.
  const known = station ?? (windows.length === 1 ? windows[0] : null);
  await (known ? known.focus() : self.clients.openWindow(url));
}
