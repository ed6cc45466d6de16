export function loadBson(): typeof import("bson");
