/** Bad input. It ends the command with status 2 and its message. */
export class InputError extends Error {}

export const EXIT = { done: 0, notConverged: 1, badInput: 2 } as const;

const SYSTEM_CAUSES: Record<string, string> = {
  ENOENT: 'no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of its path is not a folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
};

export function codeOf(error: unknown): string {
  return String((error as { code?: unknown } | undefined)?.code);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A failed system call, as "cannot ACTION: why". */
export function systemError(action: string, error: unknown): Error {
  return error instanceof InputError
    ? error
    : new InputError(`cannot ${action}: ${SYSTEM_CAUSES[codeOf(error)] ?? messageOf(error)}`);
}

/** Whether a routine gave up on a well-formed problem, which is no fault of the input's. */
export function isFailureToConverge(error: unknown): boolean {
  return ['DIVERGENT', 'NO_CONVERGENCE'].includes(codeOf(error));
}

/** The user's text, shortened and with control characters made visible, for a one-line message. */
export function quoted(text: string): string {
  const shown = text.length > 60 ? `${text.slice(0, 57)}...` : text;
  return `'${shown.replace(/\p{Cc}/gu, (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`)}'`;
}

export function warn(message: string): void {
  process.stderr.write(`abscissa: ${message}\n`);
}
