-- The tables of the data workloads. PostgreSQL reads this file too, and SQLite with its decimals as cents.

CREATE TABLE customer (id INTEGER PRIMARY KEY, name VARCHAR(30) NOT NULL, region CHAR(4) NOT NULL, discount DECIMAL(4,2) NOT NULL);
CREATE TABLE product (id INTEGER PRIMARY KEY, name VARCHAR(30) NOT NULL, category SMALLINT NOT NULL, price DECIMAL(8,2) NOT NULL);
CREATE TABLE orders (id INTEGER PRIMARY KEY, customer_id INTEGER NOT NULL, placed INTEGER NOT NULL, status CHAR(1) NOT NULL, total DECIMAL(12,2) NOT NULL);
CREATE INDEX orders_placed ON orders (placed);
CREATE TABLE order_line (order_id INTEGER NOT NULL, line_no SMALLINT NOT NULL, product_id INTEGER NOT NULL, quantity INTEGER NOT NULL, amount DECIMAL(12,2) NOT NULL, PRIMARY KEY (order_id, line_no));

CREATE TABLE movement (id INTEGER PRIMARY KEY, account_id INTEGER NOT NULL, kind CHAR(3), memo VARCHAR(40), amount DECIMAL(12,2));
CREATE TABLE account (id INTEGER PRIMARY KEY, holder VARCHAR(30) NOT NULL, balance DECIMAL(14,2) NOT NULL);
CREATE TABLE history (account_id INTEGER NOT NULL, delta DECIMAL(12,2) NOT NULL, balance DECIMAL(14,2) NOT NULL);

CREATE TABLE district (id INTEGER PRIMARY KEY, tax DECIMAL(4,2) NOT NULL, next_order INTEGER NOT NULL);
CREATE TABLE stock (district_id INTEGER NOT NULL, product_id INTEGER NOT NULL, quantity INTEGER NOT NULL, sold INTEGER NOT NULL, PRIMARY KEY (district_id, product_id));
CREATE TABLE entry (district_id INTEGER NOT NULL, id INTEGER NOT NULL, customer_id INTEGER NOT NULL, total DECIMAL(12,2) NOT NULL, PRIMARY KEY (district_id, id));
CREATE TABLE entry_line (district_id INTEGER NOT NULL, entry_id INTEGER NOT NULL, line_no SMALLINT NOT NULL, product_id INTEGER NOT NULL, quantity INTEGER NOT NULL, amount DECIMAL(12,2) NOT NULL, PRIMARY KEY (district_id, entry_id, line_no));
