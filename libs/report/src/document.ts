// The frame that both kinds of page share. Text from the user's files enters a page only through these functions.
import { createHash } from 'node:crypto';

/** Text that is safe inside an element and inside an attribute in double quotes. */
export function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function jsonElement(id: string, value: unknown): string {
  const json = JSON.stringify(value).replaceAll('<', '\\u003c');
  return `<script type="application/json" id="${id}">${json}</script>\n`;
}

/** A page up to its body. Its content security policy lets it load nothing, and run no script but `script`. */
export function documentStart(title: string, style: string, script?: string): string {
  const scripts =
    script === undefined ? `'none'` : `'sha256-${createHash('sha256').update(script).digest('base64')}'`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src ${scripts}">
<title>${escaped(title)} · flipcenter</title>
<style>${style}</style>
</head>
<body>`;
}

export const DOCUMENT_END = '</body>\n</html>\n';
