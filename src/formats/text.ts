/** The text of a file on disk. */
import { readFileSync, statSync } from 'node:fs';
import { InputError } from '../case/errors.ts';
import { checkSize, decodeText, type TextOptions } from './decode.ts';

export function readText(path: string, options?: TextOptions): string {
  const unreadable = (fault: string, remedy: string) =>
    new InputError('file-unreadable', { cause: `"${path}" ${fault}.`, remedy });
  try {
    const stats = statSync(path);
    if (!stats.isFile()) throw unreadable('is a folder or a device', 'Name a file.');
    checkSize(stats.size, path, options);
    return decodeText(readFileSync(path), path, options);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ENOTDIR') throw unreadable('does not exist', 'Check its name and its folder.');
    throw unreadable(`cannot be read (${code})`, 'Check that you are allowed to read it.');
  }
}
