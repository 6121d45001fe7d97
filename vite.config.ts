import { defineConfig, type Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { PAGE_POLICY } from './cli/security-policy.ts';
import { LEFT_OUT, licenceNotice } from './scripts/licences.js';
import { monitorChunks } from './scripts/monitor-chunks.js';
import { sharedWorkers } from './scripts/shared-workers.js';
import { squeezeTemplates } from './scripts/squeeze-templates.js';

const GROUND = '#05080c';

/** Only in a build, since Vite's development server adds inline styles. A policy covers only what follows it. */
const securityPolicy: Plugin = {
  name: 'security-policy',
  apply: 'build',
  transformIndexHtml: (page) =>
    page.replace(/<meta charset.*/, `$&\n    <meta http-equiv="Content-Security-Policy" content="${PAGE_POLICY}" />`),
};

/** The typeface and the service worker's library reach the build outside any chunk. */
const BESIDE_THE_CHUNKS = ['node_modules/@fontsource/barlow', 'node_modules/workbox-precaching'];

const licences: Plugin = {
  name: 'licences',
  generateBundle(_, bundle) {
    const modules = Object.values(bundle).flatMap((file) => (file.type === 'chunk' ? file.moduleIds : []));
    const source = licenceNotice([...modules, ...BESIDE_THE_CHUNKS]);
    this.emitFile({ type: 'asset', fileName: 'licences.txt', source });
  },
};

export default defineConfig({
  // Relative, so that the build works under any path.
  base: './',
  resolve: { alias: LEFT_OUT },
  build: {
    target: 'es2022',
    assetsInlineLimit: 0,
    modulePreload: false,
    rolldownOptions: {
      preserveEntrySignatures: false,
      output: { codeSplitting: { groups: [monitorChunks()] } },
      checks: { bundlerTimings: false },
    },
  },
  plugins: [
    securityPolicy,
    sharedWorkers,
    squeezeTemplates,
    licences,
    VitePWA({
      // src/ui/pwa/updates.ts registers the service worker, and decides when a new one takes over.
      injectRegister: false,
      registerType: 'prompt',
      includeManifestIcons: false,
      workbox: {
        globPatterns: ['**/*.{html,js,css,svg,png,woff2,wasm,txt}'],
        clientsClaim: true,
        importScripts: ['notification-click.js'],
        inlineWorkboxRuntime: true,
      },
      manifest: {
        name: 'Pollex',
        short_name: 'Pollex',
        description: 'A bedside vital-signs monitor for research and teaching. Not a medical device.',
        display: 'standalone',
        background_color: GROUND,
        theme_color: GROUND,
        icons: [
          { src: 'icon.svg', sizes: 'any', type: 'image/svg+xml' },
          { src: 'icon-192.png', sizes: '192x192', type: 'image/png' },
          { src: 'icon-512.png', sizes: '512x512', type: 'image/png' },
          { src: 'icon-maskable-512.png', sizes: '512x512', type: 'image/png', purpose: 'maskable' },
        ],
      },
    }),
  ],
});
