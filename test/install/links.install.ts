// Follows every link in the pages that ship, within the archive that ships them.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { unzipSync } from 'fflate';
import Slugger from 'github-slugger';
import MarkdownIt from 'markdown-it';
import { allRules } from '../../eslint-plugin/rules/index.js';
import { project, ROOT, write } from '../cli/project.js';
import { succeed, tarball } from './installed.js';

const tokensOf = (page: string) => new MarkdownIt({ html: true }).parse(readFileSync(page, 'utf8'), {});

function linksIn(page: string): string[] {
  return tokensOf(page)
    .flatMap(({ children }) => children ?? [])
    .flatMap((token) => token.attrGet('href') ?? token.attrGet('src') ?? []);
}

function anchorsIn(page: string): string[] {
  const slugger = new Slugger();
  return tokensOf(page)
    .filter((_, at, tokens) => tokens[at - 1]?.type === 'heading_open')
    .map(({ children }) => slugger.slug(children.map(({ content }) => content).join('')));
}

function deadLinksIn(folder: string) {
  const pages = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.md'));
  return pages.flatMap((page) =>
    linksIn(join(folder, page)).flatMap((link) => {
      const url = new URL(link, pathToFileURL(join(folder, page)));
      if (url.protocol !== 'file:') return [];
      const target = fileURLToPath(url);
      const isShipped = !relative(folder, target).startsWith('..') && existsSync(target);
      const isLive = isShipped && (!url.hash || anchorsIn(target).includes(decodeURIComponent(url.hash.slice(1))));
      return isLive ? [] : `${page}: ${link}`;
    }),
  );
}

function assertWhole(folder: string) {
  for (const { name } of allRules) assert.ok(existsSync(join(folder, 'rules-docs', `${name}.md`)), name);
  assert.deepEqual(deadLinksIn(folder), []);
}

describe('the links of the shipped pages', () => {
  it('count as dead without their file or heading', () => {
    const folder = project({ 'a.md': '# The `a` page\n[1](#the-a-page) [2](#b) ![3](b.png) [4](..) `[5](c.md)`' });
    assert.deepEqual(deadLinksIn(folder), ['a.md: #b', 'a.md: b.png', 'a.md: ..']);
  });

  it('lead somewhere in the tarball', async () => {
    const folder = project();
    await succeed(folder, 'tar', '-xzf', await tarball());
    assertWhole(join(folder, 'package'));
  });

  it('lead somewhere in the .vsix', async () => {
    const folder = project();
    await succeed(ROOT, 'node', 'scripts/package-extension.mjs', join(folder, 'beans.vsix'));
    const files = Object.entries(unzipSync(readFileSync(join(folder, 'beans.vsix'))));
    write(folder, Object.fromEntries(files.map(([name, bytes]) => [name, Buffer.from(bytes)])));
    assertWhole(join(folder, 'extension'));
  });
});
