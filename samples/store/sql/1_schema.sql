-- A hardware wholesaler: customers order on account, orders ship from one warehouse, and shipments are invoiced.

CREATE TABLE customer (
    customer_id   SERIAL(101) PRIMARY KEY,
    name          VARCHAR(60) NOT NULL,
    discount_pct  DECIMAL(4,2) DEFAULT 0 NOT NULL,
    credit_limit  DECIMAL(12,2) NOT NULL,
    terms_days    SMALLINT DEFAULT 30 NOT NULL,
    balance       DECIMAL(12,2) DEFAULT 0 NOT NULL      -- invoiced and not yet paid
);

CREATE TABLE product (
    sku           CHAR(8) PRIMARY KEY,
    description   VARCHAR(60) NOT NULL,
    unit_price    DECIMAL(10,2) NOT NULL CHECK (unit_price > 0),
    tax_pct       DECIMAL(4,2) NOT NULL
);

CREATE TABLE stock (
    sku           CHAR(8) PRIMARY KEY REFERENCES product,
    on_hand       INTEGER NOT NULL,
    reserved      INTEGER DEFAULT 0 NOT NULL,           -- promised to open orders
    reorder_level INTEGER NOT NULL,
    CHECK (reserved BETWEEN 0 AND on_hand) CONSTRAINT stock_covers_orders
);

CREATE TABLE stock_move (
    move_id       SERIAL PRIMARY KEY,
    sku           CHAR(8) NOT NULL REFERENCES product,
    quantity      INTEGER NOT NULL                      -- negative on the way out
);

CREATE TABLE orders (
    order_id      SERIAL(1001) PRIMARY KEY,
    customer_id   INTEGER NOT NULL REFERENCES customer,
    order_date    DATE NOT NULL,
    status        CHAR(1) DEFAULT 'O' NOT NULL CHECK (status IN ('O', 'S', 'C'))  -- open, shipped, cancelled
);

CREATE TABLE order_line (
    order_id      INTEGER NOT NULL REFERENCES orders,
    line_no       SMALLINT NOT NULL,
    sku           CHAR(8) NOT NULL REFERENCES product,
    quantity      INTEGER NOT NULL CHECK (quantity > 0),
    net           DECIMAL(12,2) NOT NULL,
    tax           DECIMAL(12,2) NOT NULL,
    PRIMARY KEY (order_id, line_no)
);

CREATE TABLE invoice (
    invoice_id    SERIAL(5001) PRIMARY KEY,
    order_id      INTEGER NOT NULL UNIQUE,
    customer_id   INTEGER NOT NULL REFERENCES customer,
    due_date      DATE NOT NULL,
    total         DECIMAL(12,2) NOT NULL,
    paid          DECIMAL(12,2) DEFAULT 0 NOT NULL,
    FOREIGN KEY (order_id) REFERENCES orders
);

CREATE TABLE payment (
    payment_id    SERIAL PRIMARY KEY,
    customer_id   INTEGER NOT NULL REFERENCES customer,
    paid_on       DATE NOT NULL,
    amount        DECIMAL(12,2) NOT NULL CHECK (amount > 0)
);

-- Whatever changes the count on the shelf leaves a line in the stock book.
CREATE TRIGGER stock_book UPDATE OF on_hand ON stock
    REFERENCING OLD AS was NEW AS now
    FOR EACH ROW WHEN (now.on_hand <> was.on_hand)
    (INSERT INTO stock_move (sku, quantity) VALUES (now.sku, now.on_hand - was.on_hand));
