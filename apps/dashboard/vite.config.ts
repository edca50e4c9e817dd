import react from '@vitejs/plugin-react';
import { defaultClientConditions, defineConfig } from 'vite';

const SERVER = 'http://127.0.0.1:8750';

/** The server refuses a foreign Host or Origin, so the development proxy presents the server's own. */
const proxied = { target: SERVER, changeOrigin: true, headers: { origin: SERVER } };

export default defineConfig({
  // Relative, so that the page works at any subpath of a proxy.
  base: './',
  plugins: [react()],
  resolve: { conditions: ['fadewatch-source', ...defaultClientConditions] },
  build: {
    outDir: '../../dist/dashboard',
    emptyOutDir: true,
    license: { fileName: 'licenses.txt' },
    // The content security policy allows no data: fonts or scripts.
    assetsInlineLimit: 0,
    rolldownOptions: {
      // The libraries are pure, so a module whose exports go unused is left out with its tables.
      treeshake: { moduleSideEffects: [{ test: /[\\/]libs[\\/](physics|contract)[\\/]/, sideEffects: false }] },
    },
  },
  server: { proxy: { '/api': proxied, '/socket.io': { ...proxied, ws: true } } },
});
