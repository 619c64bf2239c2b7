// Records which code in dist this process runs, as V8 reports it. NODE_V8_COVERAGE does
// the same, but it copies every source map into the file of each of over a thousand processes.

const { randomUUID } = require('node:crypto')
const { renameSync, writeFileSync } = require('node:fs')
const { Session } = require('node:inspector')
const { join } = require('node:path')
const { pathToFileURL } = require('node:url')

const DIST_URL = pathToFileURL(join(__dirname, '../../dist/')).href
const COUNTS_FOLDER = join(__dirname, '../../coverage/tmp')

const session = new Session()
session.connect()
session.post('Profiler.enable')
session.post('Profiler.startPreciseCoverage', { callCount: true, detailed: true })

/** Writes the counts since the last call. A session in the same thread answers synchronously. */
function saveCoverage() {
  session.post('Profiler.takePreciseCoverage', (error, coverage) => {
    if (error) throw error
    const result = coverage.result.filter(({ url }) => url.startsWith(DIST_URL))
    if (result.length === 0) return
    // A test may kill this process at any time, so only a complete file gets the extension.
    const path = join(COUNTS_FOLDER, randomUUID())
    writeFileSync(path, JSON.stringify({ result }))
    renameSync(path, `${path}.json`)
  })
}

process.on('exit', saveCoverage)

// Watch mode ends by sending a signal to itself, and Node emits no `exit` event then.
const { kill } = process
process.kill = (pid, signal) => {
  if (pid === process.pid) saveCoverage()
  return kill(pid, signal)
}

module.exports = { saveCoverage }
