import type { Endpoint } from './driver.ts';

/** How a link was made. For Bluetooth, `services` are those found on the device among the ones that drivers know. */
export type LinkKind =
  | {
      readonly transport: 'serial';
      readonly baudRate: number;
      readonly usbId?: { readonly vendor: number; readonly product: number };
    }
  | { readonly transport: 'bluetooth'; readonly name: string; readonly services: readonly string[] };

/**
 * What happens on one port or radio link, as plain data. The page makes these and the worker decodes them. `atS` is
 * the page's `performance.now() / 1000` less the origin that the two agreed on when the source opened.
 */
export type LinkEvent = { readonly link: string; readonly atS: number } & (
  | {
      /** Also after each reconnection, with the same `link`. `driver` is the name of the one that was recognised. */
      readonly type: 'opened';
      readonly kind: LinkKind;
      readonly driver: string;
      readonly endpoints: readonly Endpoint[];
    }
  | { readonly type: 'bytes'; readonly endpoint: Endpoint; readonly bytes: Uint8Array }
  /** Bytes were lost, and the link goes on. */
  | { readonly type: 'interrupted'; readonly endpoint: Endpoint }
  /** The link has dropped, and is being tried again. Its channels stay, and are missing. */
  | { readonly type: 'dropped' }
  /** The user took the device away, with its channels. */
  | { readonly type: 'removed' }
);

/** Bytes for the page to send. */
export interface LinkWrite {
  readonly link: string;
  readonly endpoint: Endpoint;
  readonly bytes: Uint8Array;
}
