import { execFileSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium } from 'playwright-core'

const findOnPath = (name) =>
  process.env.PATH.split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync)

function installChromium() {
  if (!findOnPath('apt-get') || process.getuid?.() !== 0)
    throw new Error('Install chromium, or set CHROMIUM to the path of a Chromium-based browser.')
  const options = {
    stdio: ['ignore', 2, 2],
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
  }
  execFileSync('apt-get', ['update', '-qq'], options)
  execFileSync('apt-get', ['install', '-y', '-qq', 'chromium'], options)
  return findOnPath('chromium')
}

/** Starts the system's Chromium. If it is missing and we run as root on Debian, installs it first. */
export function launchChromium() {
  const executablePath = process.env.CHROMIUM ?? findOnPath('chromium') ?? installChromium()
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] })
}
