-- BSON and JSON in statements.

-- case: genBSON turns a whole row into a document, with a field for each column that has a value
CREATE TABLE crate (
  id SERIAL, label CHAR(12), remark VARCHAR(20), story LVARCHAR, pieces SMALLINT, barcode BIGINT, batch INT8,
  weight FLOAT, depth SMALLFLOAT, price DECIMAL(8,3), toll MONEY(6,2), packed DATE, sealed DATETIME YEAR TO FRACTION(5),
  keeps INTERVAL DAY(3) TO DAY, extra BSON, shelves LIST(INT NOT NULL), sender ROW(name CHAR(8), age INT));
INSERT INTO crate VALUES (0, 'pears', NULL, 'from the hill', 12, 70000000000, 5, 7.25, 1357.1357, 19.125, 3.5,
  '3/9/2021', '2021-3-9 8:05:01', INTERVAL (40) DAY TO DAY, '{ grade: 2 }'::JSON, 'LIST{4, 2}', ROW('Ines', 31));
SELECT genbson(crate, 0, 1)::JSON FROM crate;
--> {"id":1,"label":"pears","story":"from the hill","pieces":12,"barcode":70000000000,"batch":5,"weight":7.250000,"depth":1357.135742,"price":19.125000,"toll":3.500000,"packed":ISODate("2021-03-09T00:00:00.000Z"),"sealed":ISODate("2021-03-09T08:05:01.000Z"),"keeps":"40","extra":{"grade":2},"shelves":[4,2],"sender":{"name":"Ines","age":31}}|
SELECT extra::JSON FROM crate;
--> {"grade":2}|

-- case: genBSON of chosen columns names its fields after them, and takes keep_nulls and skip_id
SELECT FIRST 1 genbson(ROW(tabname, tabid, site), 1, 1)::JSON FROM systables;
--> {"tabname":"systables","tabid":1,"site":null}|
SELECT genbson(ROW(tabid, site), 2 - 2, 1)::JSON FROM systables WHERE tabid = 1;
--> {"tabid":1}|
SELECT genbson(systables)::JSON::LVARCHAR MATCHES '{"_id":ObjectId("*"),"tabname":"systables","owner":"informix",*'
  FROM systables WHERE tabid = 1;
--> t|
SELECT genbson(ROW(tabid), 2) FROM systables WHERE tabid = 1;
--! -1428
SELECT genbson(ROW(tabid), 0, -1) FROM systables WHERE tabid = 1;
--! -1428

-- case: genBSON refuses large objects
CREATE TABLE scan (id INT, image BYTE);
INSERT INTO scan (id) VALUES (1);
SELECT genbson(scan) FROM scan;
--! any

-- case: a table is copied into a BSON column, and each document gets its own _id
CREATE TABLE part (code CHAR(4), qty INT);
INSERT INTO part VALUES ('bolt', 3);
INSERT INTO part VALUES ('nut', 8);
CREATE TABLE archive (n SERIAL, doc BSON);
INSERT INTO archive SELECT 0, genbson(part) FROM part;
SELECT bson_value_lvarchar(doc, 'code'), bson_value_int(doc, 'qty'), bson_value_int(doc, 'absent') FROM archive ORDER BY 2;
--> bolt|3||
--> nut|8||
SELECT COUNT(DISTINCT bson_get(doc, '_id')::JSON::LVARCHAR) FROM archive;
--> 2|

-- case: an index on a document's field follows BSON_UPDATE
CREATE TABLE person (id INT, doc BSON);
CREATE INDEX by_age ON person (bson_value_int(doc, 'age')) USING BSON;
INSERT INTO person VALUES (1, '{"age": 30, "home": {"town": "Faro"}}'::JSON);
INSERT INTO person VALUES (2, '{"age": 31}'::JSON);
UPDATE person SET doc = bson_update(doc, '{"$inc": {"age": 1}}') WHERE bson_value_int(doc, 'age') = 30;
SELECT id, bson_value_lvarchar(doc, 'home.town') FROM person WHERE bson_value_int(doc, 'age') = 31 ORDER BY id;
--> 1|Faro|
--> 2||
SELECT bson_size(doc) FROM person WHERE id = 2;
--> 14|
INSERT INTO person VALUES (3, '{"age": '::JSON);
--! any
