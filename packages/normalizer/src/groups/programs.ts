// What is known of common programs. One that is not listed is named, and may change anything.

import { words } from '../versions/norm-v1/names.js';

/** Their first argument is a subcommand. Another program's may be a user's value. */
export const HAS_SUBCOMMANDS = words(`
  apk apt apt-get aws az bazel brew bun bundle cargo composer conda deno dnf docker docker-compose
  dotnet flutter gcloud gem gh git go helm kubectl mamba micromamba mix npm pdm pip pip3 pipenv pipx
  pnpm podman poetry rustup snap swift systemctl terraform uv yarn yum zypper`);

/** Their first argument is the package to run. */
export const RUNS_PACKAGE = words('npx bunx pnpx uvx');

/** They run the program that follows. */
export const WRAPPERS = words('sudo doas env time timeout nohup nice exec xargs');
export const RAISES_PRIVILEGES = words('sudo doas');

/** Words of the shell that stand before a command. */
export const KEYWORDS = words('if then elif else while until do !');
/** Words of the shell that start no command. */
export const NO_COMMAND = words('for case select function in fi done esac');

/** Their arguments are free text or names that users chose, so none is a flag. */
export const TAKES_TEXT = words('echo printf say logger test');

export const ONLY_READS = new Set([
  ...words(`
    basename cat cd cmp column cut date df diff dir dirname du echo egrep fd fgrep file find grep
    head hexdump id jq less ls md5sum more nl od printenv printf ps pwd readlink realpath rg sed
    sha256sum sort stat strings tail test tr tree true type uname uniq wc whereis which whoami xxd
    Get-ChildItem Get-Content Get-Item Get-Location Select-String Test-Path`),
  ...WRAPPERS,
]);

/** Flags by which one of those writes after all. */
export const WRITING_FLAGS: Record<string, RegExp | undefined> = {
  sed: /^(?:-[a-zA-Z]*i|--in-place)/,
  sort: /^(?:-o|--output)/,
  find: /^-(?:delete|exec|ok|fprint)/,
  fd: /^(?:-[xX]|--exec)/,
};

export const READING_SUBCOMMANDS = words(
  'blame describe diff freeze get grep info inspect list log logs ls ls-files ps search show status version view',
);
