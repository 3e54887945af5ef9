import { appendFile, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { brotliCompress, gzip } from 'node:zlib';
import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';

const COMPRESSORS = { br: promisify(brotliCompress), gz: promisify(gzip) };

/** The API serves a file's `.br` or `.gz` sibling, so it never compresses on a request's time. */
function precompress(): Plugin {
  return {
    name: 'precompress',
    async writeBundle({ dir = '' }, bundle) {
      const texts = Object.values(bundle).filter(({ fileName }) => /\.(js|css)$/.test(fileName));
      const writes = texts.flatMap((file) =>
        Object.entries(COMPRESSORS).map(async ([suffix, compress]) => {
          const compressed = await compress(file.type === 'chunk' ? file.code : file.source);
          await writeFile(join(dir, `${file.fileName}.${suffix}`), compressed);
        }),
      );
      await Promise.all(writes);
    },
  };
}

const LICENSES = 'licenses.md';
const FONTS = ['@fontsource-variable/inter', '@fontsource-variable/jetbrains-mono'];

/** Vite lists the licences of bundled scripts only, and the fonts' must travel with them too. */
function fontLicenses(): Plugin {
  return {
    name: 'font-licenses',
    async writeBundle({ dir = '' }) {
      for (const font of FONTS) {
        const text = await readFile(
          join(import.meta.dirname, 'node_modules', font, 'LICENSE'),
          'utf8',
        );
        await appendFile(join(dir, LICENSES), `\n## ${font}\n\n${text}`);
      }
    },
  };
}

// The Host header is kept, so that the API takes the page's Origin for its own.
const api = { target: process.env.FAILMEMORY_URL ?? 'http://127.0.0.1:7878', changeOrigin: false };

export default defineConfig({
  plugins: [react(), precompress(), fontLicenses()],
  server: {
    proxy: { '/v1': api, '/clients': api, '/docs': api, '/openapi.json': api, '/mcp': api },
  },
  build: { license: { fileName: LICENSES } },
});
