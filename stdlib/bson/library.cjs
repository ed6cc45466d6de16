// Loading the package takes about a third as long as starting Node, and most programs never meet a document.
// `require` is the one way to load it late that is synchronous, and that bundlers follow.
// eslint-disable-next-line @typescript-eslint/no-require-imports
exports.loadBson = () => require("bson");
