import { html, type TemplateResult } from 'lit';
import { checkedBroker, type Broker } from '../../../ward/invitation.ts';

/** A password that is already `held` is never put into the page. Left empty, it stays. */
export function brokerFields(held: Broker | null): TemplateResult {
  return html`
    <label class="field">
      Broker’s address
      <input
        name="url"
        inputmode="url"
        autocapitalize="off"
        placeholder="wss://broker.example.org:8884"
        .value=${held?.url ?? ''}
      />
    </label>
    <div class="row">
      <label class="field">
        User name <input name="username" autocapitalize="off" spellcheck="false" .value=${held?.username ?? ''} />
      </label>
      <label class="field">
        Password
        <input name="password" type="password" autocomplete="new-password" placeholder=${held ? 'Unchanged' : ''} />
      </label>
    </div>
  `;
}

/** Throws, in words for the user, if it cannot be used. */
export function typedBroker(field: (name: string) => string, heldPassword = ''): Broker {
  return checkedBroker({ url: field('url'), username: field('username'), password: field('password') || heldPassword });
}
