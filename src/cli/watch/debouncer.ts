import { setTimeout as sleep } from 'node:timers/promises'

/** Changes that are less than this far apart cause a single run. */
export const DEBOUNCE_MS = 150

/** Lets the watch loop wait for a file to change, and then for the changes to stop. */
export class Debouncer {
  #lastChangeTime = 0
  #onChange: (() => void) | undefined

  readonly recordChange = (): void => {
    this.#lastChangeTime = performance.now()
    this.#onChange?.()
  }

  /** Resolves at the first change after this call. Only the latest call's promise is resolved. */
  waitForChange(): Promise<undefined> {
    return new Promise((resolve) => {
      this.#onChange = () => {
        resolve(undefined)
      }
    })
  }

  /** Resolves when nothing has changed for `DEBOUNCE_MS`. */
  async waitUntilQuiet(): Promise<void> {
    const getRemainingMs = (): number => this.#lastChangeTime + DEBOUNCE_MS - performance.now()
    while (getRemainingMs() > 0) await sleep(getRemainingMs())
  }
}
