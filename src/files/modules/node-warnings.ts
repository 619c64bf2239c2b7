/**
 * Matches Node's warnings about how a module is loaded. Schemax chooses how to load the user's
 * modules, so the user cannot fix these warnings.
 */
const LOADER_WARNING =
  /^(?:To load an ES module|Failed to load the ES module|Module type of |(?:Type Stripping|stripTypeScriptTypes|Transform Types|Importing JSON modules|Support for loading ES Module)|CommonJS module .* is loading ES Module)/

type Emitter = Record<'emit' | 'emitWarning', (...values: unknown[]) => unknown>

let activeLoads = 0
let restoreProcessMethods = (): void => undefined

/**
 * Drops Node's loader warnings until the returned function is called. Other warnings, such as those
 * that the module emits, still appear. Calls may overlap.
 */
export function muteLoaderWarnings(): () => void {
  if (activeLoads++ === 0) {
    const emitter = process as unknown as Emitter
    const { emit, emitWarning } = emitter
    // A patch can outlive the load if the module wraps it, so each call checks `activeLoads` again.
    const isMuted = (warning: unknown): boolean =>
      activeLoads > 0 &&
      LOADER_WARNING.test(warning instanceof Error ? warning.message : String(warning))
    // Node emits some warnings immediately and others on the next tick, so both methods are
    // patched.
    const muted: Emitter = {
      emit: (...values) =>
        values[0] === 'warning' && isMuted(values[1]) ? false : emit.apply(process, values),
      emitWarning: (...values) =>
        isMuted(values[0]) ? undefined : emitWarning.apply(process, values),
    }
    Object.assign(emitter, muted)
    restoreProcessMethods = () => {
      // If the loaded module has replaced one of these methods, its replacement is kept.
      if (emitter.emit === muted.emit) emitter.emit = emit
      if (emitter.emitWarning === muted.emitWarning) emitter.emitWarning = emitWarning
    }
  }
  return () => {
    if (--activeLoads === 0) restoreProcessMethods()
  }
}
