// The entry point of the script that runs in the access page. The build bundles this folder, and
// `render-page.ts` embeds the bundle in the page together with the data.

import type { PageData } from '../page-data'
import { renderCallersSection } from './callers-section'
import { element, type Child } from './dom'
import { renderFieldsSection } from './fields-section'
import { formatCount, getCallerLabels } from './labels'
import { createModel } from './model'

const data = JSON.parse(document.getElementById('data')?.textContent ?? '') as PageData
const model = createModel(data, getCallerLabels)

function renderWarnings(warnings: readonly string[]): Child {
  if (warnings.length === 0) return undefined
  return element('div', { class: 'warning' }, [
    element('b', {}, 'Do not sign off yet: AppSync will not check some of the groups shown here.'),
    ...warnings.map((warning) => element('p', {}, warning)),
  ])
}

const introduction =
  `This API has ${formatCount(model.fields.length, 'field')} and ${formatCount(model.callers.length, 'kind')} of caller. ` +
  'A field is one piece of data, or one action. ' +
  "The page shows what the schema's rules let through; the API's own code and policies may refuse more."

document.body.prepend(
  element('main', {}, [
    element('h1', {}, document.title),
    element('p', { class: 'introduction' }, introduction),
    data.sources && element('p', { class: 'note' }, `Made from ${data.sources}.`),
    renderWarnings(data.warnings),
    renderCallersSection(model),
    renderFieldsSection(model, data.chosen),
  ]),
)
