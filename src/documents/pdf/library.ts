// All that depends on how this release of PDF.js opens a file and reports its faults.
import { getDocumentProxy } from "unpdf";
import { UnreadableFile } from "../files/source-file.js";

export type PdfFile = Awaited<ReturnType<typeof getDocumentProxy>>;
export type PdfPage = Awaited<ReturnType<PdfFile["getPage"]>>;
export type OperatorList = Awaited<ReturnType<PdfPage["getOperatorList"]>>;

/** Above the photos of phones. PDF.js decodes every image that it lists. */
const MOST_PIXELS = 60_000_000;

// PDF.js needs this of Node 21 to hand over a font, and without it lists nothing.
if (!("transferToFixedLength" in ArrayBuffer.prototype)) {
  Object.defineProperty(ArrayBuffer.prototype, "transferToFixedLength", {
    configurable: true,
    writable: true,
    value(this: ArrayBuffer, length: number): ArrayBuffer {
      return this.slice(0, length);
    },
  });
}

/** Gives PDF.js its CMaps, without which CJK text vanishes. The fonts and decoders that it also asks for only draw. */
class PackedData {
  async fetch({ kind, filename }: { kind: string; filename: string }): Promise<Uint8Array> {
    const packed = kind === "cMapUrl" ? (await import("./packed-cmaps.js")).CMAPS[filename] : undefined;
    if (packed === undefined) throw new Error(`${filename} is not packed`);
    return Uint8Array.from(atob(packed), (character) => character.charCodeAt(0));
  }
}

export async function openPdf(bytes: Uint8Array): Promise<PdfFile> {
  try {
    // A copy, because PDF.js takes the buffer away.
    return await getDocumentProxy(new Uint8Array(bytes), {
      verbosity: 0,
      isEvalSupported: false,
      // Otherwise whatever cannot be read is left out in silence.
      stopAtErrors: true,
      maxImageSize: MOST_PIXELS,
      disableFontFace: true,
      fontExtraProperties: true,
      useWorkerFetch: false,
      useWasm: false,
      BinaryDataFactory: PackedData,
    });
  } catch (error) {
    const locked = error instanceof Error && error.name === "PasswordException";
    throw new UnreadableFile(locked ? "it is locked with a password" : "it is damaged, or not a PDF");
  }
}

interface Listing {
  readonly opListReadCapability: { reject: (reason: unknown) => void };
}

/** PDF.js fulfils its promise with the part before a fault and only then rejects it, so the rejection is overheard. */
export async function operatorsOf(page: PdfPage): Promise<OperatorList> {
  const pending = page.getOperatorList();
  const faults: unknown[] = [];
  const listings: Map<string, Listing> = page._intentStates;
  for (const { opListReadCapability: capability } of listings.values()) {
    const { reject } = capability;
    capability.reject = (reason) => {
      faults.push(reason);
      reject(reason);
    };
  }
  const operators = await pending;
  if (faults.length > 0) throw faults[0];
  return operators;
}

export interface PdfGlyph {
  readonly originalCharCode: number;
  /** The code itself, where the font does not say. */
  readonly unicode: string;
  readonly width: number;
  readonly isSpace: boolean;
}

type ByCode<Value> = Readonly<Record<number, Value | undefined>>;

export interface PdfFont {
  readonly name?: string;
  readonly bold?: boolean;
  readonly black?: boolean;
  readonly composite?: boolean;
  readonly isType3Font?: boolean;
  readonly fontMatrix?: readonly number[];
  readonly widths?: ByCode<number>;
  readonly differences?: ByCode<string>;
  readonly defaultEncoding?: ByCode<string>;
  /** Has no `_map` where each code is taken for its own character. */
  readonly toUnicode?: { readonly _map?: ByCode<string | number> };
}

/** Undefined for a font that is broken; PDF.js then lists none of its text. */
export async function fontOf(page: PdfPage, name: string): Promise<PdfFont | undefined> {
  const font = await new Promise<PdfFont | string>((resolve) => page.commonObjs.get(name, resolve));
  return typeof font === "object" ? font : undefined;
}
