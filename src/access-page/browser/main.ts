import type { PageData } from '../page-data'
import { element, type Child } from './dom'
import { fieldsOf } from './fields'
import { modelOf } from './model'
import { summaryOf } from './summary'
import { counted } from './words'

const data = JSON.parse(document.getElementById('data')?.textContent ?? '') as PageData
const model = modelOf(data)

function warningOf(reasons: readonly string[]): Child {
  if (reasons.length === 0) return undefined
  return element('div', { class: 'warning' }, [
    element('b', {}, 'Do not sign off yet: AppSync will not check some of the groups shown here.'),
    ...reasons.map((reason) => element('p', {}, reason)),
  ])
}

const introduction =
  `This API has ${counted(model.fields.length, 'field')} and ${counted(model.callers.length, 'kind')} of caller. ` +
  'A field is one piece of data, or one action. ' +
  "The page shows what the schema's rules let through; the API's own code and policies may refuse more."

document.body.prepend(
  element('main', {}, [
    element('h1', {}, document.title),
    element('p', { class: 'introduction' }, introduction),
    data.sources && element('p', { class: 'note' }, `Made from ${data.sources}.`),
    warningOf(data.warnings),
    summaryOf(model),
    fieldsOf(model, data.chosen),
  ]),
)
