// Installs the tarball with the package managers other than npm.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { BUGGY, write } from '../cli/project.js';
import { FILES, findings, FOUND, itWorksAlone } from './expectations.js';
import { MANAGERS, projectUnder } from './installed.js';

for (const [name, manager] of Object.entries(MANAGERS)) {
  describe(`the tarball, under ${name}`, () => {
    let folder: string;
    let addPackages: (...packages: string[]) => Promise<unknown>;
    before(async () => {
      ({ folder, addPackages } = await projectUnder(manager, { 'box.js': BUGGY }));
      assert.ok(!existsSync(join(folder, 'node_modules/eslint')), 'the project has no ESLint yet');
    });

    itWorksAlone(() => folder);

    it('finds a bug under ESLint, once that is added', async () => {
      await addPackages('eslint@9');
      write(folder, FILES);
      for (const config of ['eslint.config.js', 'extends.config.cjs'])
        assert.deepEqual(await findings(folder, 'eslint', '--config', config, 'box.js'), FOUND);
    });
  });
}
