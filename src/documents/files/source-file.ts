/** A file that is read only when its turn comes. */
export interface SourceFile {
  /** With `/` between folders. */
  readonly path: string;
  /** In bytes, as far as is known without reading it. */
  readonly size: number;
  /** Throws `UnreadableFile`. */
  read(): Uint8Array;
}

/** Its message is the cause, and completes "… cannot be read: ". */
export class UnreadableFile extends Error {}
