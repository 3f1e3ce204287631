// How many classes of three libraries are built, and how many of the violations are real.
import { installed } from '../../support/published.js';
import { DOM, share, verified } from './command.js';
import labels from './labels.json' with { type: 'json' };

const LIBRARIES = { three: '0.185.1', excalibur: '1.0.1', 'pixi.js': '8.23.0' };
const KNOWN_LOSSES = ['Fog.name:copy', 'Data3DTexture.wrapR:copy', 'Material.clipIntersection:save'];
const MOST_SECONDS = 60;

export async function libraryFigures() {
  const cwd = installed('verify-libraries', { ...LIBRARIES, ...DOM });
  const misses: string[] = [];
  for (const [library, version] of Object.entries(LIBRARIES)) {
    const start = performance.now();
    const { beans, errors } = await verified(cwd, library, ...(library === 'three' ? [] : ['--dom']));
    const seconds = Math.round((performance.now() - start) / 1000);
    const groups = labels[library as keyof typeof labels];
    const found = beans.flatMap(({ name, violations }) =>
      violations.map(({ contract, property, method, documented }) => {
        const id = `${name}.${property ?? method}:${contract}`;
        return {
          id,
          isDocumented: documented && property !== null,
          label: groups.find((it) => it.violations.includes(id))?.label,
        };
      }),
    );
    const real = (list: typeof found) => share(list.filter(({ label }) => label === 'real').length, list.length);
    const classes = beans.filter(({ status }) => status !== 'base');
    console.log(`${library} ${version}, in ${seconds} s`);
    console.log(`  built: ${share(classes.filter(({ status }) => status === 'verified').length, classes.length)}`);
    console.log(`  real: ${real(found)}; among documented properties: ${real(found.filter((it) => it.isDocumented))}`);

    const ids = found.map(({ id }) => id);
    const expected = [...groups.flatMap(({ violations }) => violations), ...(library === 'three' ? KNOWN_LOSSES : [])];
    misses.push(
      ...errors.map(({ file, message }) => `${file}: ${message}`),
      ...found.filter(({ label }) => !label).map(({ id }) => `${library}: ${id} has no label.`),
      ...expected.filter((id) => !ids.includes(id)).map((id) => `${library}: ${id} is no longer found.`),
      ...(library === 'three' && seconds > MOST_SECONDS ? [`three took more than ${MOST_SECONDS} s.`] : []),
    );
  }
  return misses;
}
