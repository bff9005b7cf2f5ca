// The wording of errors.

/** A mistake in the arguments or the input. Its message is complete, and ready for the user. */
export class InputError extends Error {}

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of the path is not a folder',
  EEXIST: 'part of the path is not a folder',
  ELOOP: 'its symbolic links form a loop',
  ENAMETOOLONG: 'the name is too long',
  ENOSPC: 'the disk is full',
  EROFS: 'the file system is read-only',
  ERR_WORKER_OUT_OF_MEMORY: 'ran out of memory',
};

/** One line that says what went wrong, without a stack trace. */
export function describeError(error: unknown): string {
  if (!(error instanceof Error)) return `internal error: ${String(error)}`;
  if (error instanceof InputError) return error.message;
  const { code, syscall } = error as NodeJS.ErrnoException;
  if (code !== undefined && code in CAUSES) return CAUSES[code];
  if (error instanceof RangeError && error.message.includes('call stack')) return 'nested too deeply';
  return syscall === undefined ? `internal error: ${error.message}` : error.message;
}
