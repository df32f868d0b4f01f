import { UnreadableFile } from "./source-file.js";

/** Windows-1252's characters for the bytes 0x80 to 0x9f, which some versions of `TextDecoder` read as Latin-1. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** Text with `\n` line ends, from UTF-8, UTF-16 or Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const text = decodeBytes(bytes);
  // biome-ignore lint/suspicious/noControlCharactersInRegex: they are what tells binary data from text
  const controls = text.slice(0, 2000).match(/[\x00-\x08\x0e-\x19\x1c-\x1f]/g) ?? [];
  if (controls.length > 2 && controls.length * 50 > Math.min(text.length, 2000))
    throw new UnreadableFile("it is not a text file");
  return text.replace(/\r\n?|[\f\u0085\u2028\u2029]/g, "\n");
}

export function decodeBytes(bytes: Uint8Array): string {
  const byteOrder = utf16ByteOrder(bytes);
  if (byteOrder) return new TextDecoder(byteOrder).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    const lenient = new TextDecoder("utf-8").decode(bytes);
    // Real multi-byte characters show that it is UTF-8 with damage, rather than another encoding.
    const [damaged, intact] = [/\ufffd/g, /[^\0-\x7f\ufffd]/g].map((pattern) => lenient.match(pattern)?.length ?? 0);
    if (intact > damaged) return lenient;
    return Array.from(bytes, (byte) => WINDOWS_1252[byte - 0x80] ?? String.fromCharCode(byte)).join("");
  }
}

function utf16ByteOrder(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const sample = bytes.subarray(0, 200);
  const [even, odd] = [0, 1].map((parity) => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length);
  if (Math.max(even, odd) * 4 < sample.length || Math.min(even, odd) * 10 >= Math.max(even, odd)) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

/** The first line that is not Unicode, if there is one. */
export function firstNonUnicodeLine(bytes: Uint8Array): number | undefined {
  if (utf16ByteOrder(bytes)) return undefined;
  const lines = new TextDecoder("utf-8").decode(bytes).split("\n");
  return lines.findIndex((line) => line.includes("\ufffd")) + 1 || undefined;
}

/** A changed text in the encoding of the bytes that it came from, with their byte-order mark. */
export function encodeLike(original: Uint8Array, text: string): Uint8Array {
  const byteOrder = utf16ByteOrder(original);
  if (byteOrder) {
    const marked = original[0] >= 0xfe ? `\ufeff${text}` : text;
    const view = new DataView(new ArrayBuffer(marked.length * 2));
    for (let position = 0; position < marked.length; position++)
      view.setUint16(position * 2, marked.charCodeAt(position), byteOrder === "utf-16le");
    return new Uint8Array(view.buffer);
  }
  if (decodeBytes(original) === new TextDecoder().decode(original))
    return new TextEncoder().encode(original[0] === 0xef && original[1] === 0xbb ? `\ufeff${text}` : text);
  return Uint8Array.from(text, (character) =>
    WINDOWS_1252.includes(character) ? 0x80 + WINDOWS_1252.indexOf(character) : character.charCodeAt(0),
  );
}
