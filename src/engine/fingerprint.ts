/** A short, stable digest of a text, to notice a change by. It is no defence against forgery. */
export function fingerprintOf(text: string): string {
  let [low, high] = [0x811c9dc5, 0x9e3779b9];
  for (let position = 0; position < text.length; position++) {
    const unit = text.charCodeAt(position);
    low = Math.imul(low ^ unit, 0x01000193);
    high = Math.imul(high ^ unit ^ (high >>> 15), 0x85ebca6b);
  }
  // The letter in front keeps YAML and spreadsheets from taking it for a number.
  return `f${[low, high].map((half) => (half >>> 0).toString(36).padStart(7, "0")).join("")}`;
}
