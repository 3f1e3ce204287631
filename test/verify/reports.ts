import { BeanError, verifyBean, type BeanReport } from '../../eslint-plugin/verify/index.js';

/** The report on a class, whether it passes or not. */
export function reportOn(...args: Parameters<typeof verifyBean>) {
  return verifyBean(...args).catch((error) => {
    if (error instanceof BeanError) return error.report;
    throw error;
  });
}

export function faultsIn({ violations }: BeanReport) {
  return violations.map(({ contract, property }) => `${contract} ${property}`);
}
