// `printSchema` fails if the schema was built by another copy of graphql.
import { printSchema } from 'graphql'
import { Schemax } from 'schemax'

console.log(printSchema(new Schemax('type Query { a: Int }').toSchema()))
