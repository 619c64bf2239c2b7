import { mergeConfig } from 'vitest/config'
import config from '../../vitest.config.mjs'

export default mergeConfig(config, { test: { setupFiles: ['test/coverage/setup.mjs'] } })
