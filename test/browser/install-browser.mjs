import { spawnSync } from 'node:child_process';
import { findBrowser } from './find-browser.cjs';

if (!findBrowser()) {
  const aptGet = process.getuid?.() === 0 ? 'apt-get' : 'sudo apt-get';
  const command = `${aptGet} update -qq && ${aptGet} install -qq -y --no-install-recommends chromium fonts-dejavu-core`;
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  spawnSync(command, { shell: true, stdio: 'inherit', env });
  if (!findBrowser()) {
    console.error('Chromium could not be installed; set APING_BROWSER to a Chromium or Chrome.');
    process.exitCode = 1;
  }
}
