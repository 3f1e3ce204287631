import assert from 'node:assert/strict';
import { outcomeOf, summarize, whyNoBeans } from '../../client/status/wording.js';
import type { Status } from '../../server/protocol.js';

const ok: Status = { uri: 'file:///a.ts', state: 'ok', configUri: null, message: null };
const trusted = { trusted: true, preset: 'strict', pathOf: (uri: string) => uri.slice('file:///'.length) };

describe('client: status', () => {
  it('says which rules are in force', () => {
    assert.equal(summarize('running', ok, trusted).tooltip, 'Checked with the strict preset.');
    assert.deepEqual(summarize('running', { ...ok, configUri: 'file:///eslint.config.js' }, trusted), {
      icon: 'check',
      tooltip: 'Checked with the rules in eslint.config.js.',
      opens: 'file:///eslint.config.js',
    });
    assert.match(summarize('running', ok, { ...trusted, trusted: false }).tooltip, /Restricted Mode/);
  });

  it('raises an alert for a fault, but not for half-typed or ignored code', () => {
    const states = ['config-error', 'failed', 'syntax-error', 'ignored'] as const;
    assert.deepEqual(
      states.map((state) => summarize('running', { ...ok, state }, trusted).alert),
      ['warning', 'error', undefined, undefined],
    );
    assert.equal(summarize('stopped', ok, trusted).alert, 'error');
  });

  it('says in the bar itself that a file or its config is slow', () => {
    assert.equal(summarize('running', { ...ok, state: 'slow' }, trusted).note, 'slow file');
    assert.match(summarize('running', { ...ok, state: 'config-loading' }, trusted).note!, /^strict preset until/);
    assert.match(whyNoBeans('running', { ...ok, state: 'slow' }), /slow to read/);
  });

  it('sums up a check of the workspace, and does not hide what was left out', () => {
    const clean = { files: 1, problems: 0, filesWithProblems: 0, unchecked: [] };
    assert.equal(outcomeOf(clean), 'Beans found no problems in 1 file.');
    assert.equal(
      outcomeOf({ files: 5000, problems: 3, filesWithProblems: 2, unchecked: [{ uri: ok.uri, reason: '' }] }),
      'Beans found 3 problems in 2 of 5,000 files. 1 file could not be checked in full.',
    );
  });

  it('says why a view is empty', () => {
    assert.match(whyNoBeans('stopped', ok), /not running/);
    assert.match(whyNoBeans('running', undefined), /^Open a TypeScript/);
    assert.match(whyNoBeans('running', 'pending'), /^Reading/);
    assert.match(whyNoBeans('running', { ...ok, state: 'syntax-error' }), /syntax error/);
    assert.equal(whyNoBeans('running', { ...ok, state: 'failed', message: 'Too deep.' }), 'Too deep.');
    assert.match(whyNoBeans('running', ok), /no classes/);
  });
});
