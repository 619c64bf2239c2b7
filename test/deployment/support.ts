import { Schemax } from 'schemax'
import { loadFragments } from 'schemax/files'
import { project } from '../support/projects'

/** Composes the named sources of a new project. An error in loading is returned as a diagnostic. */
export function open(files, sources = Object.keys(files)[0], { api, ...options } = {}) {
  const cwd = project(files)
  try {
    const schema = new Schemax({ defs: loadFragments.sync(sources, { cwd, api }), ...options })
    return { schema, diagnostics: schema.check() }
  } catch (error) {
    if (!error.diagnostics) throw error
    return { diagnostics: error.diagnostics }
  }
}

/** Such as `unknown-resolver template.yaml:9`. */
export const summarize = ({ diagnostics }) =>
  diagnostics.map(({ code, locations: [first] }) => `${code} ${first.source}:${first.line}`)

export const listCodes = ({ diagnostics }) => diagnostics.map(({ code }) => code)

export const listModes = ({ schema }) =>
  schema
    .access()
    .map(({ coordinate, modes, groups = [] }) => [coordinate, ...modes, ...groups].join(' '))
