const LOOPBACK = /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/;

/** Why an address cannot be a webhook's, in words for the user. Null if it can. */
export function webhookProblem(url: string): string | null {
  if (!URL.canParse(url)) return 'The webhook’s address is not a web address.';
  const { protocol, hostname, username, password } = new URL(url);
  if (protocol !== 'https:' && !(protocol === 'http:' && LOOPBACK.test(hostname)))
    return 'The webhook’s address must begin with https://, unless it is on this computer.';
  if (username || password) return 'The webhook’s address cannot hold a user name or password before the host.';
  return null;
}
