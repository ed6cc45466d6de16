import { CHAR, DATE, FLOAT, INTEGER, SMALLFLOAT, SMALLINT, type SqlType } from "../../../stdlib/types/type.ts";
import { BYTE, defineEmpty, FLAG, MOMENT, NAME, OWNER, type SystemDefinition, TEXT } from "./definition.ts";

/** Columns of one type. */
const all = (type: SqlType, names: string): Record<string, SqlType> =>
  Object.fromEntries(names.split(" ").map((name) => [name, type]));

/** Tables for what splc does not keep. They are always empty, and are here because scripts and dumps name them. */
export const unusedTables = (): SystemDefinition[] => [
  defineEmpty(9, "syssynonyms", { owner: OWNER, synname: NAME, created: DATE, tabid: INTEGER }),
  defineEmpty(24, "sysdistrib", {
    tabid: INTEGER,
    colno: SMALLINT,
    seqno: INTEGER,
    constructed: DATE,
    mode: FLAG,
    ...all(SMALLFLOAT, "resolution confidence"),
    encdat: CHAR(256),
    type: FLAG,
    ...all(FLOAT, "smplsize rowssmpld"),
    constr_time: MOMENT,
    ustnrows: FLOAT,
  }),
  defineEmpty(28, "sysfragauth", {
    ...all(OWNER, "grantor grantee"),
    tabid: INTEGER,
    fragment: NAME,
    fragauth: CHAR(6),
  }),
  defineEmpty(32, "sysxtddesc", { extended_id: INTEGER, seqno: SMALLINT, description: CHAR(256) }),
  defineEmpty(34, "syscolattribs", {
    tabid: INTEGER,
    colno: SMALLINT,
    ...all(INTEGER, "extentsize flags flags1"),
    sbspace: NAME,
  }),
  defineEmpty(40, "sysams", {
    am_name: NAME,
    am_owner: OWNER,
    am_id: INTEGER,
    am_type: FLAG,
    am_sptype: CHAR(3),
    am_defopclass: INTEGER,
  }),
  defineEmpty(41, "systabamdata", { tabid: INTEGER, am_param: CHAR(256), am_space: NAME }),
  defineEmpty(42, "sysopclasses", {
    opclassname: NAME,
    owner: OWNER,
    ...all(INTEGER, "amid opclassid"),
    ...all(CHAR(2048), "ops support"),
  }),
  defineEmpty(48, "sysdirectives", {
    id: INTEGER,
    ...all(TEXT, "query directive"),
    directivecode: BYTE,
    active: SMALLINT,
    hashcode: INTEGER,
  }),
];
