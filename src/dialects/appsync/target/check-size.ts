import { createHint, optionValue } from '../../../core/diagnostics/hint'
import { WHOLE_SCHEMA } from '../../../core/diagnostics/origin'
import { getUtf8Length } from '../../../core/model/limits'
import type { FinishedSchema } from '../../../core/print/finish'
import type { Run } from '../../../core/run'
import type { AppSyncSettings } from '../options'

const MEGABYTE = 1024 * 1024

/** Checks the printed schema against AppSync's limits: 1 MB, or 10 MB for a Merged API. */
export function checkSize(
  output: FinishedSchema,
  { target, deployment, appsync: { mergedApi = false } }: AppSyncSettings,
  { settings: { style }, report }: Run,
): void {
  // A standalone output is never deployed, and its extra declarations add to its size.
  const isDeployed = target === 'appsync' || (target === undefined && deployment !== undefined)
  if (!isDeployed && !mergedApi) return
  const bytes = getUtf8Length(output.getText())
  const maxMegabytes = mergedApi ? 10 : 1
  const sizeText = `The schema is ${(bytes / MEGABYTE).toFixed(2)} MB (${bytes} bytes)`
  const shrinkHint =
    style === 'bare'
      ? createHint`The schema is already printed with ${optionValue('style', 'bare')}, so split the API.`
      : createHint`Drop comments and descriptions with ${optionValue('style', 'bare')}.`
  if (isDeployed && bytes > maxMegabytes * MEGABYTE) {
    const message = `${sizeText}, and AppSync takes ${maxMegabytes} MB at most.`
    report.ignorableError({
      code: 'schema-too-large',
      message,
      at: [WHOLE_SCHEMA],
      hint: shrinkHint,
    })
  } else if (bytes > MEGABYTE) {
    report.warn({
      code: 'merged-api-only',
      message: `${sizeText}. Only a Merged API may be over 1 MB, so this cannot be deployed as a plain API or as one source API.`,
      at: [WHOLE_SCHEMA],
      hint: createHint`Deploy the fragments as separate source APIs. ${shrinkHint}`,
    })
  }
}
