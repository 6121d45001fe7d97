import { build, stop } from 'esbuild';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { LEFT_OUT } from './licences.js';

const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** A CommonJS dependency loads Node's own modules with it, and an ES module has none. */
const DEFINE_REQUIRE = `const require = (await import('node:module')).createRequire(import.meta.url);`;

/** Dependencies go in too, so that an installed Pollex needs no other package. */
const BUNDLE = {
  absWorkingDir: ROOT,
  entryPoints: { pollex: 'cli/main.ts' },
  bundle: true,
  alias: LEFT_OUT,
  platform: 'node',
  format: 'esm',
  target: 'node20',
  banner: { js: DEFINE_REQUIRE },
};

/** For the package. What loads on demand stays in files of its own. */
export async function bundleForRelease(outdir) {
  const { metafile } = await build({ ...BUNDLE, outdir, splitting: true, metafile: true });
  return Object.keys(metafile.inputs);
}

/** One file that runs from anywhere, and serves this checkout's build. `prelude` runs before all else. */
export async function bundleForCheckout(outfile, prelude = '') {
  const define = { 'import.meta.url': JSON.stringify(pathToFileURL(`${ROOT}cli/main.ts`)) };
  await build({ ...BUNDLE, outfile, define, banner: { js: DEFINE_REQUIRE + prelude } });
  await stop();
}
