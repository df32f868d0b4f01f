import { type Content, Html, html } from "./markup.js";
import { COMMON_STYLES } from "./styles.js";

/** The policy lets a page load nothing, so it works offline and can tell nobody anything. */
export function writeDocument(title: string, body: Content, { styles = "", script = "" } = {}): string {
  const policy = `default-src 'none'; style-src 'unsafe-inline'; img-src data:${script === "" ? "" : "; script-src 'unsafe-inline'"}`;
  // Inside a script, these two would end it or change how its end is found.
  const code = script.replace(/<(?=\/script|!--)/gi, "\\x3C");
  return html`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}"><link rel="icon" href="data:,">
<title>${title}</title><style>${new Html(COMMON_STYLES)}${new Html(styles)}</style></head>
<body><main>
${body}
</main>${script !== "" && html`<script>${new Html(code)}</script>`}</body></html>
`.source;
}
