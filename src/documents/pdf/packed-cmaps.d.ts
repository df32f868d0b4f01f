/** Adobe's predefined CMaps in the binary form of PDF.js, as base64 by file name. The build packs them. */
export declare const CMAPS: Readonly<Record<string, string | undefined>>;
