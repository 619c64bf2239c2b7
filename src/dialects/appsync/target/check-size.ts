import { createHint, optionValue } from '../../../core/diagnostics/hint'
import { WHOLE_SCHEMA } from '../../../core/diagnostics/origin'
import { utf8Length } from '../../../core/model/limits'
import type { Output } from '../../../core/print/finish'
import type { Run } from '../../../core/run'
import type { AppSyncSettings } from '../options'

const MEGABYTE = 1024 * 1024

export function checkSize(
  output: Output,
  { target, appsync: { mergedApi = false } }: AppSyncSettings,
  { settings: { style }, report }: Run,
): void {
  if (target !== 'appsync' && !mergedApi) return
  const bytes = utf8Length(output.text())
  const megabytes = mergedApi ? 10 : 1
  const size = `The schema is ${(bytes / MEGABYTE).toFixed(2)} MB (${bytes} bytes)`
  const shrink =
    style === 'bare'
      ? createHint`It already has ${optionValue('style', 'bare')}, so split the API.`
      : createHint`Drop comments and descriptions with ${optionValue('style', 'bare')}.`
  if (target === 'appsync' && bytes > megabytes * MEGABYTE) {
    const message = `${size}, and AppSync takes ${megabytes} MB at most.`
    report.ignorableError({ code: 'schema-too-large', message, at: [WHOLE_SCHEMA], hint: shrink })
  } else if (bytes > MEGABYTE) {
    report.warn({
      code: 'merged-api-only',
      message: `${size}. Only a Merged API may be over 1 MB, so this cannot be deployed as a plain API or as one source API.`,
      at: [WHOLE_SCHEMA],
      hint: createHint`Deploy the fragments as source APIs of their own. ${shrink}`,
    })
  }
}
