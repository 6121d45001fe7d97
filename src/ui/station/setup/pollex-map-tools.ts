import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import type { WardBed } from '../../../ward/station-view.ts';
import { MAX_TEXT_LENGTH, type Place } from '../../../ward/ward-plan.ts';
import { icon } from '../../design/icons.ts';
import { StationElement } from '../station-element.ts';
import { atFreeSpot, FIRST_SIZE, roomOf } from './map-layout.ts';
import { KIND_WORDS } from './map-look.ts';
import { byLabel, counted, options, setupStyles, valueOf, type Option } from './setup-parts.ts';
import { baseStationOf, placeOfBaseStation, placeOfBed, sameName } from './whereabouts.ts';

/** What the tools ask of the editor. */
export interface MapEditing {
  /** An action says what it did, or throws in words for the user. */
  run(action: () => string): void;
  /** Selects a place, and scrolls to it. */
  reveal(id: string): Promise<void>;
  erase(place: Place): void;
}

const KINDS: readonly Place['kind'][] = ['room', 'bed', 'base-station'];

/** A bed's place takes the bed's id, so that two stations which both place it make one place. */
const identity = (kind: Place['kind'], name: string): Pick<Place, 'id' | 'kind' | 'name'> => ({
  id: kind === 'bed' && name ? name : crypto.randomUUID(),
  kind,
  name,
});

/** Adds places to the map, and names or removes the selected one. */
@customElement('pollex-map-tools')
export class PollexMapTools extends StationElement {
  @property({ attribute: false }) editor!: MapEditing;
  @property({ attribute: false }) places: readonly Place[] = [];
  @property({ attribute: false }) selected?: Place;

  private get unplacedBeds(): WardBed[] {
    return byLabel(this.station.view.beds).filter(({ id }) => !placeOfBed(id, this.places));
  }

  /** Named by a sensor, and not on the map. */
  private get unplacedBaseStations(): string[] {
    const reported = new Set(this.station.view.beds.map(baseStationOf).filter((name) => name !== null));
    return [...reported].filter((name) => !placeOfBaseStation(name, this.places));
  }

  private isTaken(kind: Place['kind'], name: string, exceptId?: string): boolean {
    return this.places.some((other) => other.id !== exceptId && other.kind === kind && sameName(other.name, name));
  }

  private firstName(kind: Place['kind']): string {
    if (kind === 'bed') return this.unplacedBeds[0]?.id ?? '';
    const stem = kind === 'room' ? 'Bay' : 'Base';
    let number = 1;
    while (this.isTaken(kind, `${stem} ${number}`)) number++;
    return (kind === 'base-station' && this.unplacedBaseStations[0]) || `${stem} ${number}`;
  }

  /** Into the room that is selected, or that holds what is. */
  private put(kind: Place['kind'], name: string, places: readonly Place[]): Place {
    const { selected } = this;
    const room =
      selected && kind !== 'room' ? (selected.kind === 'room' ? selected : roomOf(selected, places)) : undefined;
    const place = atFreeSpot({ ...identity(kind, name), x: 0, y: 0, ...FIRST_SIZE[kind] }, places, room);
    if (!place) throw new Error('The map is full. Remove something, or make a room smaller.');
    this.station.edit({ type: 'place', place });
    return place;
  }

  private add(kind: Place['kind']): string {
    const { id, x, y } = this.put(kind, this.firstName(kind), this.places);
    void this.editor.reveal(id);
    return `${KIND_WORDS[kind]} added at column ${x + 1}, row ${y + 1}.`;
  }

  private placeAllBeds(): string {
    const [beds, places] = [this.unplacedBeds, [...this.places]];
    for (const { id } of beds) places.push(this.put('bed', id, places));
    return `${counted(beds.length, 'bed')} added.`;
  }

  private rename(place: Place, input: HTMLInputElement): string {
    const name = input.value.trim();
    input.value = place.name;
    if (!name) throw new Error('Give it a name.');
    if (this.isTaken(place.kind, name, place.id)) throw new Error(`${name} is already on the map.`);
    this.station.edit({ type: 'place', place: { ...place, name } });
    input.value = name;
    return `Renamed to ${name}.`;
  }

  private giveTo(before: Place, bedId: string): string {
    const place = { ...before, ...identity('bed', bedId) };
    this.station.edit({ type: 'place', place });
    this.station.edit({ type: 'remove-place', id: before.id });
    void this.editor.reveal(place.id);
    return `This place now has ${this.station.bed(bedId)?.label ?? 'no monitor'}.`;
  }

  override render(): TemplateResult {
    const { editor, selected } = this;
    const unplaced = this.unplacedBeds.length;
    return html`
      <div class="buttons">
        ${KINDS.map(
          (kind) => html`
            <button aria-label="Add ${KIND_WORDS[kind].toLowerCase()}" @click=${() => editor.run(() => this.add(kind))}>
              ${icon('plus')} ${KIND_WORDS[kind]}
            </button>
          `,
        )}
        ${unplaced > 0 ? html`<button @click=${() => editor.run(() => this.placeAllBeds())}>Place ${counted(unplaced, 'bed')}</button>` : nothing}
      </div>
      <div class="selected">
        ${
          selected
            ? html`
                ${selected.kind === 'bed' ? this.bedField(selected) : keyed(selected.id, this.nameField(selected))}
                <button @click=${() => editor.erase(selected)}>${icon('bin')} Remove</button>
              `
            : html`<p class="help">Select a place to name or remove it.</p>`
        }
      </div>
    `;
  }

  private nameField(place: Place): TemplateResult {
    const reported = place.kind === 'base-station' ? this.unplacedBaseStations : [];
    return html`
      <label>
        ${place.kind === 'room' ? 'Name' : 'Reported name'}
        <input
          class="text"
          list="reported"
          maxlength=${MAX_TEXT_LENGTH}
          .value=${place.name}
          @change=${({ target }: Event) => this.editor.run(() => this.rename(place, target as HTMLInputElement))}
        />
      </label>
      <datalist id="reported">${reported.map((name) => html`<option value=${name}></option>`)}</datalist>
    `;
  }

  private bedField(place: Place): TemplateResult {
    const own = this.station.bed(place.name);
    const beds = byLabel([...(own ? [own] : []), ...this.unplacedBeds]).map(({ id, label }): Option => [id, label]);
    return html`
      <label>
        Monitor
        <select @change=${(event: Event) => this.editor.run(() => this.giveTo(place, valueOf(event)))}>
          ${options([['', 'None'], ...beds], own?.id ?? '')}
        </select>
      </label>
    `;
  }

  static override styles = [
    setupStyles,
    css`
      :host {
        flex-flow: row wrap;
        gap: 8px 24px;
      }
      .buttons button {
        gap: 4px;
        padding: 0 10px;
      }
      .selected,
      label {
        display: flex;
        flex: 1;
        align-items: center;
        gap: 8px;
        min-width: 0;
      }
      .selected {
        flex-basis: 330px;
        height: var(--touch);
      }
      label {
        color: var(--text-quiet);
        line-height: 1.1;
      }
      label > * {
        flex: 1 0 55%;
        min-width: 0;
      }
    `,
  ];
}
