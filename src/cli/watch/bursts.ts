import { setTimeout as sleep } from 'node:timers/promises'

/** Saves that are closer than this are one burst. */
export const QUIET_MS = 150

/** Gathers changes into bursts. */
export class Bursts {
  #last = 0
  #onTouch: (() => void) | undefined

  readonly touch = (): void => {
    this.#last = performance.now()
    this.#onTouch?.()
  }

  /** Waits for the first change from now on. */
  next(): Promise<undefined> {
    return new Promise((resolve) => {
      this.#onTouch = () => {
        resolve(undefined)
      }
    })
  }

  /** Waits until no more follow. */
  async settled(): Promise<void> {
    const timeLeft = (): number => this.#last + QUIET_MS - performance.now()
    while (timeLeft() > 0) await sleep(timeLeft())
  }
}
