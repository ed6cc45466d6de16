-- Cursors at the top level of a script.

-- case: a full buffer is written by the PUT that finds no room, and COMMIT writes the rest
CREATE TABLE t (n INT, filler CHAR(2000));
DECLARE feed CURSOR FOR INSERT INTO t VALUES (?, ?);
OPEN feed;
--! -265
BEGIN WORK;
OPEN feed;
PUT feed FROM 1, 'a';
PUT feed FROM 2, 'b';
SELECT COUNT(*), DBINFO('sqlca.sqlerrd2') FROM t;
--> 0|0|
PUT feed FROM 3, 'c';
SELECT DBINFO('sqlca.sqlerrd2'), COUNT(*) FROM t;
--> 2|2|
COMMIT WORK;
SELECT COUNT(*) FROM t;
--> 3|
PUT feed FROM 4, 'd';
--! -413

-- case: an error in the buffer keeps the rows before it and drops those after
CREATE TABLE t (n INT PRIMARY KEY);
BEGIN WORK;
DECLARE feed CURSOR FOR INSERT INTO t VALUES (? * 10);
OPEN feed;
PUT feed FROM 1;
PUT feed FROM 2.0;
PUT feed FROM 1;
PUT feed FROM 3;
FLUSH feed;
--! -268
SELECT DBINFO('sqlca.sqlerrd2') FROM sysmaster:sysdual;
--> 2|
PUT feed FROM 4;
OPEN feed;
SELECT n FROM t;
--> 10|
--> 20|
--> 40|

-- case: ROLLBACK discards the buffer, and WITH HOLD outlives it
CREATE TABLE t (n INT);
PREPARE adding FROM 'INSERT INTO t VALUES (?)';
DECLARE feed CURSOR WITH HOLD FOR adding;
OPEN feed;
BEGIN WORK;
PUT feed FROM 1;
ROLLBACK WORK;
PUT feed FROM 2;
CLOSE feed;
SELECT n FROM t;
--> 2|
FLUSH feed;
--! -422
OPEN feed USING 1;
--! -416

-- case: a select cursor fetches, updates its row, and cannot be flushed
CREATE TABLE t (n INT);
INSERT INTO t VALUES (1);
INSERT INTO t VALUES (2);
BEGIN WORK;
DECLARE c CURSOR FOR SELECT n FROM t WHERE n > ? FOR UPDATE;
OPEN c USING 1;
DELETE FROM t WHERE CURRENT OF c;
--! -266
FETCH c;
--> 2|
UPDATE t SET n = 20 WHERE CURRENT OF c;
FETCH c;
FLUSH c;
--! -417
CLOSE c;
FETCH c;
--! -400
FLUSH nobody;
--! -404
SELECT SUM(n) FROM t;
--> 21|
