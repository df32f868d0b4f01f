// Once a sign is known to be plain text or a part of a symbol, a stand-in from the private use area takes its place,
// so that no later pattern can take it for markup or notation.

const OFFSET = 0xe100;

export function withStandIns(text: string, signs = /[!-~]/g): string {
  return text.replace(signs, (sign) => String.fromCharCode(OFFSET + sign.charCodeAt(0)));
}

export function withoutStandIns(text: string): string {
  return text.replace(/[\ue121-\ue17e]/g, (sign) => String.fromCharCode(sign.charCodeAt(0) - OFFSET));
}
