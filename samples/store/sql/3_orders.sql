CREATE FUNCTION line_price(p_unit_price DECIMAL(10,2), p_quantity INTEGER, p_discount_pct DECIMAL(4,2) DEFAULT 0)
    RETURNING DECIMAL(12,2);

    DEFINE v_pct DECIMAL(5,2);

    LET v_pct = p_discount_pct;
    IF p_quantity >= 100 THEN
        LET v_pct = v_pct + 5;
    ELIF p_quantity >= 20 THEN
        LET v_pct = v_pct + 2.5;
    END IF

    RETURN p_unit_price * p_quantity * (100 - v_pct) / 100;

END FUNCTION
DOCUMENT 'The price of a line before tax, less the customer''s discount and one for quantity, to the cent.';


CREATE FUNCTION place_order(p_customer_id INTEGER, p_date DATE,
                            p_lines LIST(ROW(sku CHAR(8), quantity INTEGER) NOT NULL))
    RETURNING INTEGER AS order_id, DECIMAL(12,2) AS total;

    DEFINE v_order_id, v_quantity INTEGER;
    DEFINE v_line_no              SMALLINT;
    DEFINE v_sku                  LIKE product.sku;
    DEFINE v_price                LIKE product.unit_price;
    DEFINE v_tax_pct, v_discount  DECIMAL(4,2);
    DEFINE v_net, v_tax, v_total  DECIMAL(12,2);
    DEFINE v_credit, v_on_order   DECIMAL(12,2);
    DEFINE v_sql_err, v_isam_err  INTEGER;
    DEFINE v_message              VARCHAR(255);

    BEGIN WORK;
    BEGIN
        ON EXCEPTION SET v_sql_err, v_isam_err, v_message
            ROLLBACK WORK;
            RAISE EXCEPTION v_sql_err, v_isam_err, v_message;
        END EXCEPTION

        SELECT discount_pct, credit_limit - balance
          INTO v_discount, v_credit
          FROM customer
         WHERE customer_id = p_customer_id;
        IF v_credit IS NULL THEN
            RAISE EXCEPTION -746, 0, 'No customer ' || p_customer_id;
        END IF

        SELECT NVL(SUM(l.net + l.tax), 0)
          INTO v_on_order
          FROM orders o, order_line l
         WHERE o.customer_id = p_customer_id
           AND o.status = 'O'
           AND l.order_id = o.order_id;

        INSERT INTO orders (customer_id, order_date) VALUES (p_customer_id, p_date);
        LET v_order_id = DBINFO('sqlca.sqlerrd1');
        LET v_line_no, v_total = 0, 0;

        FOREACH SELECT sku, quantity INTO v_sku, v_quantity FROM TABLE(p_lines)
            CALL reserve_stock(v_sku, v_quantity);

            SELECT unit_price, tax_pct INTO v_price, v_tax_pct FROM product WHERE sku = v_sku;
            LET v_net = line_price(v_price, v_quantity, v_discount);
            LET v_tax = v_net * v_tax_pct / 100;
            LET v_line_no = v_line_no + 1;
            LET v_total = v_total + v_net + v_tax;

            INSERT INTO order_line VALUES (v_order_id, v_line_no, v_sku, v_quantity, v_net, v_tax);
        END FOREACH

        IF v_line_no = 0 THEN
            RAISE EXCEPTION -746, 0, 'An order needs a line';
        ELIF v_on_order + v_total > v_credit THEN
            RAISE EXCEPTION -746, 0, 'Over the credit limit by ' || (v_on_order + v_total - v_credit);
        END IF
    END
    COMMIT WORK;

    RETURN v_order_id, v_total;

END FUNCTION
DOCUMENT 'Enters an order in its own transaction: prices the lines, reserves the stock and checks the credit.',
         'A refused order raises -746 and changes nothing.';


CREATE PROCEDURE close_order(p_order_id INTEGER, p_status CHAR(1))

    DEFINE v_sku      LIKE order_line.sku;
    DEFINE v_quantity LIKE order_line.quantity;

    UPDATE orders SET status = p_status WHERE order_id = p_order_id AND status = 'O';
    IF DBINFO('sqlca.sqlerrd2') = 0 THEN
        RAISE EXCEPTION -746, 0, 'Order ' || p_order_id || ' is not open';
    END IF

    FOREACH SELECT sku, quantity INTO v_sku, v_quantity FROM order_line WHERE order_id = p_order_id
        UPDATE stock
           SET reserved = reserved - v_quantity,
               on_hand = on_hand - DECODE(p_status, 'S', v_quantity, 0)
         WHERE sku = v_sku;
    END FOREACH

END PROCEDURE
DOCUMENT 'Ships (S) or cancels (C) an open order, and frees its stock. Call it in a transaction.';
