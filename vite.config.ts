import { defineConfig } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';

const GROUND = '#05080c';

export default defineConfig({
  // Relative, so that the build works under any path.
  base: './',
  build: { target: 'es2022', assetsInlineLimit: 0, modulePreload: { polyfill: false } },
  worker: { format: 'es' },
  plugins: [
    VitePWA({
      // src/ui/pwa/updates.ts registers the service worker, and decides when a new one takes over.
      injectRegister: false,
      registerType: 'prompt',
      includeManifestIcons: false,
      workbox: {
        globPatterns: ['**/*.{html,js,css,svg,png,woff2,wasm}'],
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
