// Every function that a recipe may call. Generated code imports them by these names.
export { checkBson } from "./bson/document.ts";
export { genBson } from "./bson/generate.ts";
export { bsonText, checkJson, parseBson } from "./bson/text.ts";
export { bsonUpdate } from "./bson/update.ts";
export {
  bsonBigint,
  bsonBoolean,
  bsonDocument,
  bsonDouble,
  bsonGet,
  bsonInteger,
  bsonObjectId,
  bsonSize,
  bsonString,
  bsonTime,
} from "./bson/values.ts";
export { cardinality, insertElement, makeCollection } from "./collections/build.ts";
export { convertComposite, hasElement } from "./collections/convert.ts";
export {
  arrayField,
  booleanField,
  bytesField,
  exactField,
  floatingField,
  nullField,
  numberField,
  stringField,
  withField,
} from "./collections/fields.ts";
export { compositeText, parseComposite } from "./collections/text.ts";
export {
  absExact,
  addExact,
  ceilOff,
  cutOff,
  floorOff,
  mod,
  modExact,
  multiplyExact,
  negateExact,
  nonZero,
  roundOff,
  roundedQuotient,
  scaleUp,
  subtractExact,
  toNumber,
  toNumberOrNull,
  truncatedQuotient,
} from "./decimal/exact.ts";
export {
  absFloating,
  addFloating,
  divideExact,
  divideFloating,
  fitFloating,
  makeFloating,
  multiplyFloating,
  negateFloating,
  subtractFloating,
} from "./decimal/floating.ts";
export { addFixed, divideByFixed, fixedMinus, fixedPlus, fixedTimes, multiplyByFixed } from "./decimal/mixed.ts";
export { nearestDouble } from "./decimal/parts.ts";
export { addQuotient, roundQuotient, truncateQuotient } from "./decimal/quotients.ts";
export {
  ceilFloating,
  compareFloating,
  floatingToFloat,
  floorFloating,
  roundFloating,
  roundToPlaces,
  signFloating,
  truncateFloating,
  truncateToPlaces,
} from "./decimal/rounding.ts";
export {
  fixedText,
  floatText,
  floatToFixed,
  floatToFloating,
  floatingText,
  moneyText,
  wholeText,
} from "./decimal/text.ts";
export { formatNumber, formatUnits } from "./numbers/mask.ts";
export {
  abs,
  acos,
  acosh,
  asin,
  asinh,
  atan,
  atan2,
  atanh,
  bitAnd,
  bitAndNot,
  bitAndNotWide,
  bitAndWide,
  bitNot,
  bitNotWide,
  bitOr,
  bitOrWide,
  bitXor,
  bitXorWide,
  checkPlaces,
  cos,
  cosh,
  degrees,
  exp,
  hex,
  log10,
  logn,
  pow,
  radians,
  root,
  roundFloat,
  shiftLeft,
  shiftRight,
  sign,
  sin,
  sinh,
  sqrt,
  tan,
  tanh,
  truncFloat,
} from "./numbers/math.ts";
export {
  parseBigint,
  parseDecimal,
  parseDouble,
  parseFloating,
  parseInteger,
  parseSmallint,
  parseWideDecimal,
} from "./numbers/parse.ts";
export {
  checkBigint,
  checkDecimal,
  checkFloat,
  checkInteger,
  checkSmallfloat,
  checkSmallint,
  checkWhole,
  checkWideDecimal,
  truncateFloat,
} from "./numbers/ranges.ts";
export {
  currentRole,
  currentUser,
  databaseName,
  fileToBlob,
  fileToClob,
  lastBigserial,
  lastRowCount,
  lastSerial,
  lastSerial8,
  lastSqlcode,
  loToFile,
  serverName,
  sessionId,
  timeZone,
  utcSeconds,
  utcToDateTime,
} from "./session.ts";
export {
  ascii,
  asciiChar,
  booleanText,
  byteCount,
  charIndex,
  charLength,
  chr,
  initcap,
  instr,
  leftPart,
  lengthOf,
  lower,
  lpad,
  ltrim,
  parseBoolean,
  replace,
  reverse,
  rightPart,
  rpad,
  rtrim,
  sliceOfBytes,
  space,
  substr,
  substrBytes,
  substrChar,
  substring,
  substringIndex,
  trim,
  trimBoth,
  trimCharacter,
  trimLeadingBlanks,
  upper,
} from "./strings/functions.ts";
export { like, matches } from "./strings/pattern.ts";
export { regexMatch, regexReplace } from "./strings/regex.ts";
export {
  checkLength,
  concatChars,
  fitChar,
  fitNumeral,
  fitVarchar,
  overwrite,
  overwriteChar,
  padChar,
  padOrNull,
  sliceWidth,
  subscript,
  trimBlanks,
  widthOf,
} from "./strings/width.ts";
export {
  addMonths,
  checkDate,
  dayOf,
  lastDay,
  mdy,
  monthOf,
  nextDay,
  quarterOf,
  weekdayOf,
  yearOf,
} from "./time/calendar.ts";
export { dateText, parseDate } from "./time/date-text.ts";
export {
  addMonthInterval,
  addMonthsToTime,
  addTicks,
  completeDateTime,
  lastDayOfTime,
  monthsApart,
  monthsBetween,
  narrowDateTime,
  nextDayOfTime,
  roundDate,
  roundTime,
  truncDate,
  truncTime,
} from "./time/datetime.ts";
export { formatTime, formatTimeText, toDate } from "./time/format.ts";
export { checkInterval, truncateInterval } from "./time/interval.ts";
export { currentTicks, dateOf, floorTicks, startOfDay, timeOf, today } from "./time/ticks.ts";
export {
  dateTimeText,
  extendText,
  paddedIntervalText,
  parseDateTime,
  parseHostDate,
  parseHostDateTime,
  parseInterval,
} from "./time/time-text.ts";
export { compareBytes, compareValues, equalValues, greatest, least } from "./types/order.ts";

export type PrimitiveName = keyof typeof import("./primitives.ts");
