/** All that the page can reach. It is compiled to CommonJS, as a sandboxed preload must be. */
import { contextBridge, ipcRenderer } from 'electron';
import type { Transport } from '../src/commands/bridge.ts';
import type { HostEvent, Reply } from '../src/commands/table.ts';

const transport: Transport = {
  send: (name, payload) => ipcRenderer.invoke('request', name, payload) as Promise<Reply>,
  listen: (listener) => void ipcRenderer.on('event', (_, event: HostEvent) => listener(event)),
};

contextBridge.exposeInMainWorld('aeolianTransport', transport);
