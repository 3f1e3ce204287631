export interface PageResources {
  /** The origin of the extension's own files. */
  cspSource: string;
  nonce: string;
  script: string;
  styles: string;
}

/** An empty shell. Nothing from the user's source is ever part of it: that arrives in messages, and becomes text. */
export function pageOf({ cspSource, nonce, script, styles }: PageResources): string {
  const policy = [
    `default-src 'none'`,
    `script-src 'nonce-${nonce}'`,
    `style-src ${cspSource}`,
    `font-src ${cspSource}`,
    `base-uri 'none'`,
    `form-action 'none'`,
    `require-trusted-types-for 'script'`,
  ].join('; ');
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Property Sheet</title>
    <link rel="stylesheet" href="${styles}">
  </head>
  <body>
    <main></main>
    <script nonce="${nonce}" src="${script}"></script>
  </body>
</html>`;
}
