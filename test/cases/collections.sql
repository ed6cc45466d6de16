-- Collections, rows and large objects in tables.

-- case: a MULTISET keeps repeats, and is equal by its elements in any order
CREATE TABLE flag (id INT, colours MULTISET(VARCHAR(8) NOT NULL));
INSERT INTO flag VALUES (1, MULTISET{'red', 'white', 'red'});
INSERT INTO flag VALUES (2, "MULTISET{'white', 'red'}");
INSERT INTO flag VALUES (3, NULL);
SELECT id, CARDINALITY(colours) FROM flag ORDER BY id;
--> 1|3|
--> 2|2|
--> 3||
SELECT id FROM flag WHERE colours = MULTISET{'red', 'red', 'white'};
--> 1|
SELECT id FROM flag WHERE 'white' IN colours ORDER BY id;
--> 1|
--> 2|
SELECT COUNT(*) FROM TABLE((SELECT colours FROM flag WHERE id = 1)) c(name) WHERE name = 'red';
--> 2|
INSERT INTO flag VALUES (4, MULTISET{'red', NULL});
--! -9978

-- case: a collection is no argument for an aggregate
CREATE TABLE bag (items MULTISET(INT NOT NULL));
SELECT MAX(items) FROM bag;
--! -9607
SELECT MIN(items) FROM bag;
--! -9607
SELECT SUM(items) FROM bag;
--! -9607
SELECT AVG(items) FROM bag;
--! -9607

-- case: elements must be NOT NULL, take no other constraint, and cannot be serial or simple large objects
CREATE TABLE t (c MULTISET(INT));
--! any
CREATE TABLE t (c MULTISET(INT NOT NULL UNIQUE));
--! -201
CREATE TABLE t (c MULTISET(SERIAL NOT NULL));
--! any
CREATE TABLE t (c MULTISET(BIGSERIAL NOT NULL));
--! any
CREATE TABLE t (c MULTISET(TEXT NOT NULL));
--! any
CREATE TABLE t (c MULTISET(BYTE NOT NULL));
--! any
CREATE TABLE t (c MULTISET(INT NOT NULL));

-- case: elements may be rows and other collections, and a subquery may give them
CREATE ROW TYPE stop (town VARCHAR(10), bays SET(CHAR(1) NOT NULL));
CREATE TABLE route (id INT, stops MULTISET(stop NOT NULL));
INSERT INTO route VALUES (1, MULTISET{ROW('Leon', SET{'a', 'b', 'a'})::stop, ROW('Vigo', SET{'c'})::stop});
SELECT s.town, CARDINALITY(s.bays) FROM TABLE((SELECT stops FROM route)) s ORDER BY 1;
--> Leon|2|
--> Vigo|1|
SELECT CARDINALITY(MULTISET(SELECT ITEM id FROM route)) FROM route;
--> 1|

-- case: large objects go from a file to a table and back
CREATE TABLE line (words VARCHAR(20));
INSERT INTO line VALUES ('twelve bytes');
UNLOAD TO 'in.txt' SELECT * FROM line;
CREATE TABLE paper (text_form CLOB, byte_form BLOB);
INSERT INTO paper VALUES (FILETOCLOB('in.txt', 'client'), FILETOBLOB('in.txt', 'server'));
SELECT LOTOFILE(text_form, 'text.txt!', 'client'), LOTOFILE(byte_form, 'bytes.txt!', 'client') FROM paper;
--> text.txt|bytes.txt|
LOAD FROM 'text.txt' INSERT INTO line;
LOAD FROM 'bytes.txt' INSERT INTO line;
SELECT words, COUNT(*) FROM line GROUP BY 1;
--> twelve bytes|3|
INSERT INTO paper (byte_form) VALUES (FILETOBLOB('absent.bin', 'client'));
--! any
