import type { Module } from 'schemax/server'
import type { Resolvers } from './generated/resolvers'

export interface Context {
  /** A caller with only the API key has none. */
  username: string | undefined
}

export type Service = Module<Context, unknown, Resolvers>
