import type { TypeNode } from "typescript";
import { ts } from "../node-typescript.ts";

// Terse builders for types.

export const named = (name: string, ...args: TypeNode[]): TypeNode =>
  ts.factory.createTypeReferenceNode(name, args.length > 0 ? args : undefined);

export const qualified = (space: string, name: string, args: readonly TypeNode[]): TypeNode =>
  ts.factory.createTypeReferenceNode(
    ts.factory.createQualifiedName(ts.factory.createIdentifier(space), name),
    args.length > 0 ? args : undefined,
  );

export const union = (types: readonly TypeNode[]): TypeNode =>
  ts.factory.createUnionTypeNode(types.flatMap((type) => (ts.isUnionTypeNode(type) ? type.types : [type])));

export const orNull = (type: TypeNode): TypeNode => union([type, named("null")]);

export const tuple = (types: readonly TypeNode[]): TypeNode =>
  ts.setEmitFlags(ts.factory.createTupleTypeNode(types), ts.EmitFlags.SingleLine);

export const labelled = (label: string, type: TypeNode): TypeNode =>
  ts.factory.createNamedTupleMember(undefined, ts.factory.createIdentifier(label), undefined, type);

export const arrayOf = (element: TypeNode): TypeNode => ts.factory.createArrayTypeNode(element);
