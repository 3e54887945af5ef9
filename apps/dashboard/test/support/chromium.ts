import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const ON_MACOS = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome';

const folders = (process.env.PATH ?? '').split(delimiter);
const candidates = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));

export const chromiumPath =
  process.env.CHROMIUM_PATH || [...candidates, ON_MACOS].find((path) => existsSync(path));

export function launchChromium() {
  return chromium.launch({
    executablePath: chromiumPath,
    // The browser can reach nothing but this machine.
    args: ['--disable-gpu', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
}
