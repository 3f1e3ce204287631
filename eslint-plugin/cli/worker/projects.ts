import { createProjectService } from '@typescript-eslint/project-service';
import type ts from 'typescript';
import { lazy } from '../../analysis/lazy.js';
import { shownPath } from '../terminal.js';
import { hashOf } from './hash.js';

/** The types that a file can have. */
export interface Coverage {
  readonly program?: ts.Program;
  /** A hash of all that the program's types depend on. */
  readonly fingerprint?: () => string;
  /** Why there is no program, or why it cannot be trusted. */
  readonly fault?: string;
}

/** Not in TypeScript's typings, but the one record of where each import led. */
interface Resolutions {
  forEachResolvedModule(visit: (resolution: ts.ResolvedModuleWithFailedLookupLocations, name: string) => void): void;
}

const hashOfFile = lazy((file: ts.SourceFile) => hashOf(file.fileName, file.text, `${file.impliedNodeFormat}`));

/** Any file can add to a global or a module's type, so a file's findings depend on the whole program. */
const fingerprintOf = lazy((program: ts.Program): string => {
  const parts = new Set(program.getSourceFiles().map(hashOfFile));
  (program as unknown as Resolutions).forEachResolvedModule(({ resolvedModule }, name) =>
    parts.add(`${name} ${resolvedModule?.resolvedFileName}`),
  );
  return hashOf(JSON.stringify(program.getCompilerOptions()), [...parts].sort().join('\n'));
});

/** A syntax error, or a base config that is missing. Options that only another TypeScript knows do no harm. */
function isDamaging({ code }: ts.Diagnostic): boolean {
  return code < 2000 || code === 5083 || code === 6053;
}

/** Starts the service that editors use to find the tsconfig.json of a file, project references included. */
export function openProjects(): (path: string, text: string) => Coverage {
  // An unreadable tsconfig.json in the current folder is reported on its own files, and need not stop the others.
  const { service } = createProjectService({ tsconfigRootDir: import.meta.dirname });
  let latest: { path: string; text: string; coverage: Coverage } | undefined;

  function coverageOf(path: string, text: string): Coverage {
    const { configFileName } = service.openClientFile(path, text);
    const project = configFileName && service.getDefaultProjectForFile(service.getScriptInfo(path)!.fileName, true);
    const program = project?.getLanguageService(true).getProgram();
    if (!project || !program?.getSourceFile(path)) {
      service.closeClientFile(path);
      return {
        fault:
          'No tsconfig.json covers this file, so it was read without types. ' +
          'Add it to the "include" of one (JavaScript also needs "allowJs"), or leave it out with --ignore-pattern.',
      };
    }
    const damage = [...program.getConfigFileParsingDiagnostics(), ...project.getAllProjectErrors()].find(isDamaging);
    const reason = typeof damage?.messageText === 'object' ? damage.messageText.messageText : damage?.messageText;
    return {
      program,
      fingerprint: () => fingerprintOf(program),
      fault: reason && `Types may be missing, because ${shownPath(project.getProjectName())} has an error: ${reason}`,
    };
  }

  return (path, text) => {
    if (latest?.path !== path || latest.text !== text) latest = { path, text, coverage: coverageOf(path, text) };
    return latest.coverage;
  };
}
