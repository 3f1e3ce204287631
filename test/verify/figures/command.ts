import type { Verification } from '../../../eslint-plugin/verify/index.js';
import { beans } from '../../cli/project.js';

export const DOM = { '@happy-dom/global-registrator': '21.0.4' };

export async function verified(cwd: string, ...args: string[]) {
  const { stdout, stderr } = await beans(cwd, 'verify', '--format', 'json', ...args);
  if (!stdout) throw new Error(stderr);
  return JSON.parse(stdout) as Verification;
}

export const share = (part: number, whole: number) => `${part} of ${whole} (${Math.round((100 * part) / whole)}%)`;
