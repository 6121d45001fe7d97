import { html, nothing, type ReactiveControllerHost, type TemplateResult } from 'lit';
import type { TableMapping } from '../../storage/tables/mapping.ts';
import type { TablePreview } from '../../storage/tables/preview.ts';
import type { ChosenFiles } from '../../workers/library-protocol.ts';
import { addChosenFiles } from './chosen-files.ts';

/** Gathers files until they make a recording, and asks how to read a table that does not say. */
export class FileChoice {
  /** The files are being looked at. */
  looking = false;
  /** Why they could not be. */
  problem: string | null = null;
  private files: readonly File[] = [];
  private preview: TablePreview | null = null;

  /** The host calls `clear` once `open` has succeeded. Until then, further files join these. */
  constructor(
    private readonly host: ReactiveControllerHost,
    private readonly open: (chosen: ChosenFiles) => void,
  ) {}

  get soFar(): string {
    const names = this.files.map(({ name }) => name).join(', ');
    return names && `Chosen so far: ${names}. Files that you open next are added.`;
  }

  async add(added: readonly File[]): Promise<void> {
    const files = addChosenFiles(this.files, added);
    this.hold(files);
    const answer = await questionAbout(files);
    if (files !== this.files) return;
    this.looking = false;
    if (answer instanceof Error) this.problem = answer.message;
    else if (answer) this.preview = answer;
    else this.open({ files });
    this.host.requestUpdate();
  }

  clear(): void {
    this.hold([]);
  }

  renderQuestion(): TemplateResult | typeof nothing {
    if (!this.preview) return nothing;
    return html`<pollex-table-preview
      .preview=${this.preview}
      @mapped=${({ detail }: CustomEvent<TableMapping>) => this.openTable(detail)}
      @cancel=${() => this.clear()}
    ></pollex-table-preview>`;
  }

  private openTable(table: TableMapping): void {
    this.preview = null;
    this.open({ files: this.files, table });
    this.host.requestUpdate();
  }

  private hold(files: readonly File[]): void {
    [this.files, this.looking, this.preview, this.problem] = [files, files.length > 0, null, null];
    this.host.requestUpdate();
  }
}

async function questionAbout(files: readonly File[]): Promise<TablePreview | Error | null> {
  try {
    const preview = await (await import('../import/table-question.ts')).needsMapping(files);
    if (preview) await import('../import/pollex-table-preview.ts');
    return preview;
  } catch (error) {
    return error instanceof Error ? error : new Error(String(error));
  }
}
