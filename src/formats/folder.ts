/** The files beside one that is being read. */
import { existsSync } from 'node:fs';
import { basename, dirname, relative, resolve } from 'node:path';
import type { Folder, ModalFile } from './modes/modal.ts';
import { readModes } from './modes/read.ts';
import { readText } from './text.ts';

/** A file written on Windows parts its folders by backslashes. */
export const resolveFrom = (folder: string, name: string): string => resolve(folder, name.replaceAll('\\', '/'));

export const folderOf =
  (path: string): Folder =>
  (name) => {
    const file = resolveFrom(dirname(path), name);
    return existsSync(file) ? readText(file) : null;
  };

export const readModeFile = (path: string, bulk?: string): ModalFile =>
  readModes(readText(path), basename(path), folderOf(path), bulk && relative(dirname(path), bulk));
