// The generated classes whose verdicts were recorded by running each, in Chromium or Node.
import { project } from '../../cli/project.js';
import cases from '../../fixtures/runtime.json' with { type: 'json' };
import { share, verified } from './command.js';

/** Some are saved by a function beside them, which no contract calls. They get the tag that says the same. */
function marked(code: string) {
  const saver = /return (JSON\.stringify|structuredClone)\(snapshot\)/.exec(code)?.[1];
  return saver
    ? code.replace('export class', `/** @serializable ${saver === 'structuredClone' ? 'clone' : 'json'} */\n$&`)
    : code;
}

export async function runtimeFigures() {
  const files = Object.fromEntries(cases.map(({ id, code }) => [`${id}.ts`, marked(code)]));
  const { beans } = await verified(project(files));
  const results = cases.map((entry) => {
    const bean = beans.find(({ location }) => location?.file === `${entry.id}.ts`);
    const isBuilt = bean?.status === 'verified';
    return { ...entry, bean, isBuilt, agrees: isBuilt && bean.violations.length > 0 === (entry.expect === 'report') };
  });
  const built = results.filter(({ isBuilt }) => isBuilt);
  const tagged = cases.filter(({ code }) => marked(code) !== code).length;
  console.log(`Generated classes: built ${share(built.length, cases.length)}, of which ${tagged} were given a tag`);
  for (const family of new Set(cases.map((entry) => entry.family))) {
    const own = built.filter((entry) => entry.family === family);
    console.log(`  ${family}: agrees on ${share(own.filter(({ agrees }) => agrees).length, own.length)}`);
  }
  return results
    .filter(({ agrees }) => !agrees)
    .map(
      ({ id, observed, bean }) =>
        `${id}: ${observed}; ${bean?.reason ?? bean?.violations[0]?.message ?? 'no violation'}`,
    );
}
