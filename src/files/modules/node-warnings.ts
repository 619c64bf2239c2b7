/** What Node says about how it loads a module, which is our choice and not the user's. */
const ABOUT_LOADING =
  /^(?:To load an ES module|Failed to load the ES module|Module type of |(?:Type Stripping|stripTypeScriptTypes|Transform Types|Importing JSON modules|Support for loading ES Module)|CommonJS module .* is loading ES Module)/

type Emitter = Record<'emit' | 'emitWarning', (...values: unknown[]) => unknown>

let loading = 0
let restore = (): void => undefined

/** Holds those warnings back until the returned function is called. A module's own still come. */
export function muteLoaderWarnings(): () => void {
  if (loading++ === 0) {
    const emitter = process as unknown as Emitter
    const { emit, emitWarning } = emitter
    const isMuted = (warning: unknown): boolean =>
      loading > 0 &&
      ABOUT_LOADING.test(warning instanceof Error ? warning.message : String(warning))
    // Node raises some at once, and others on the next tick.
    const muted: Emitter = {
      emit: (...values) =>
        values[0] === 'warning' && isMuted(values[1]) ? false : emit.apply(process, values),
      emitWarning: (...values) =>
        isMuted(values[0]) ? undefined : emitWarning.apply(process, values),
    }
    Object.assign(emitter, muted)
    restore = () => {
      // A module may have put its own in their place.
      if (emitter.emit === muted.emit) emitter.emit = emit
      if (emitter.emitWarning === muted.emitWarning) emitter.emitWarning = emitWarning
    }
  }
  return () => {
    if (--loading === 0) restore()
  }
}
