import { execFileSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium } from 'playwright-core'

const onPath = (name) =>
  process.env.PATH.split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync)

function install() {
  if (!onPath('apt-get') || process.getuid?.() !== 0)
    throw new Error('Install chromium, or set CHROMIUM to the path of a browser like it.')
  const options = {
    stdio: ['ignore', 2, 2],
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
  }
  execFileSync('apt-get', ['update', '-qq'], options)
  execFileSync('apt-get', ['install', '-y', '-qq', 'chromium'], options)
  return onPath('chromium')
}

/** Starts the system's Chromium. As root on Debian, it is installed if it is missing. */
export function launch() {
  const executablePath = process.env.CHROMIUM ?? onPath('chromium') ?? install()
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] })
}
