/** Reads a mesh, whichever program wrote it. */
import { isGmsh, readGmsh } from './gmsh.ts';
import { meshFault, type MeshFile } from './mesh.ts';
import { isSu2, readSu2 } from './su2.ts';

export const holdsMesh = (text: string): boolean => isSu2(text) || isGmsh(text);

export function readMesh(text: string, name: string): MeshFile {
  if (!holdsMesh(text)) throw meshFault(name, 'is no SU2 or Gmsh mesh', 'Give a .su2 file, or a .msh file in ASCII.');
  const mesh = isSu2(text) ? readSu2(text, name) : readGmsh(text, name);
  if (!mesh.cells.length) throw meshFault(name, 'has no cells');
  return mesh;
}
