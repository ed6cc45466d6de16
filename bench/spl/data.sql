-- Routines on the tables of schema.sql. Each returns a checksum, which every peer must match.

CREATE TABLE exported (doc BSON);

CREATE FUNCTION bulk_insert(p_count INTEGER) RETURNING INTEGER;
    DEFINE i, v_rows INTEGER;

    BEGIN WORK;
    FOR i = 1 TO p_count
        INSERT INTO movement VALUES (i, MOD(i * 31, 1000), 'DEP', 'deposit ' || i, MOD(i, 5000) * 0.25);
    END FOR
    COMMIT WORK;
    SELECT COUNT(*) INTO v_rows FROM movement;
    RETURN v_rows;
END FUNCTION;

CREATE FUNCTION by_key(p_count INTEGER) RETURNING DECIMAL(18,2);
    DEFINE i, v_id, v_accounts INTEGER;
    DEFINE v_delta DECIMAL(12,2);
    DEFINE v_balance DECIMAL(14,2);
    DEFINE v_total DECIMAL(18,2);

    SELECT MAX(id) INTO v_accounts FROM account;
    LET v_total = 0;
    BEGIN WORK;
    FOR i = 1 TO p_count
        LET v_id = 1 + MOD(i * 7919, v_accounts);
        LET v_delta = MOD(i, 200) * 0.5 - 40;
        UPDATE account SET balance = balance + v_delta WHERE id = v_id;
        SELECT balance INTO v_balance FROM account WHERE id = v_id;
        INSERT INTO history VALUES (v_id, v_delta, v_balance);
        LET v_total = v_total + v_balance;
    END FOR
    COMMIT WORK;
    RETURN v_total;
END FUNCTION;

-- A peer that joined the two tables would not be doing a lookup a row, so none does.
CREATE FUNCTION foreach_lookup(p_days INTEGER) RETURNING DECIMAL(18,2);
    DEFINE v_customer INTEGER;
    DEFINE v_amount DECIMAL(12,2);
    DEFINE v_region CHAR(4);
    DEFINE v_discount DECIMAL(4,2);
    DEFINE v_total DECIMAL(18,2);

    LET v_total = 0;
    FOREACH SELECT customer_id, total INTO v_customer, v_amount FROM orders WHERE status <> 'C' AND placed + 0 < p_days
        SELECT region, discount INTO v_region, v_discount FROM customer WHERE id = v_customer;
        IF v_region <> 'R3' THEN
            LET v_total = v_total + ROUND(v_amount * v_discount / 100, 2);
        END IF
    END FOREACH
    RETURN v_total;
END FUNCTION;

CREATE FUNCTION join_group(p_least INTEGER) RETURNING DECIMAL(18,2);
    DEFINE v_region CHAR(4);
    DEFINE v_status CHAR(1);
    DEFINE v_lines, v_rank INTEGER;
    DEFINE v_amount, v_total DECIMAL(18,2);

    LET v_total, v_rank = 0, 0;
    FOREACH SELECT c.region, o.status, COUNT(*), SUM(l.amount)
              INTO v_region, v_status, v_lines, v_amount
              FROM customer c, orders o, order_line l
             WHERE o.customer_id = c.id AND l.order_id = o.id AND l.quantity >= p_least
             GROUP BY 1, 2
             ORDER BY 1, 2
        LET v_rank = v_rank + 1;
        LET v_total = v_total + v_amount * v_rank + v_lines;
    END FOREACH
    RETURN v_total;
END FUNCTION;

CREATE FUNCTION temp_report(p_periods INTEGER) RETURNING DECIMAL(18,2);
    DEFINE v_period, v_first INTEGER;
    DEFINE v_spent, v_total DECIMAL(18,2);

    LET v_total = 0;
    FOR v_period = 1 TO p_periods
        LET v_first = v_period * 30;
        SELECT customer_id, COUNT(*) AS visits, SUM(total) AS spent
          FROM orders
         WHERE placed BETWEEN v_first AND v_first + 89
         GROUP BY 1
          INTO TEMP tmp_spend WITH NO LOG;
        DELETE FROM tmp_spend WHERE spent < 100;
        UPDATE tmp_spend SET spent = spent + 25 WHERE visits > 1;
        FOREACH SELECT FIRST 10 t.spent INTO v_spent
                  FROM tmp_spend t, customer c
                 WHERE c.id = t.customer_id AND c.region <> 'R3'
                 ORDER BY t.spent DESC
            LET v_total = v_total + v_spent;
        END FOREACH
        DROP TABLE tmp_spend;
    END FOR
    RETURN v_total;
END FUNCTION;

CREATE FUNCTION export_documents(p_days INTEGER) RETURNING INTEGER;
    INSERT INTO exported SELECT genbson(orders, 0, 1) FROM orders WHERE placed + 0 < p_days;
    RETURN DBINFO('sqlca.sqlerrd2');
END FUNCTION;

CREATE FUNCTION new_entry(p_number INTEGER, p_customers INTEGER) RETURNING DECIMAL(12,2);
    DEFINE v_district, v_customer, v_entry, v_line, v_product, v_quantity, v_left INTEGER;
    DEFINE v_tax, v_discount DECIMAL(4,2);
    DEFINE v_price DECIMAL(8,2);
    DEFINE v_amount, v_total DECIMAL(12,2);

    LET v_district = 1 + MOD(p_number, 10);
    LET v_customer = 1 + MOD(p_number * 613, p_customers);
    BEGIN WORK;
    SELECT tax, next_order INTO v_tax, v_entry FROM district WHERE id = v_district;
    UPDATE district SET next_order = next_order + 1 WHERE id = v_district;
    SELECT discount INTO v_discount FROM customer WHERE id = v_customer;
    LET v_total = 0;
    FOR v_line = 1 TO 5 + MOD(p_number, 11)
        LET v_product = 1 + MOD(p_number * 97 + v_line * 389, 2000);
        LET v_quantity = 1 + MOD(p_number + v_line, 10);
        SELECT price INTO v_price FROM product WHERE id = v_product;
        SELECT quantity INTO v_left FROM stock WHERE district_id = v_district AND product_id = v_product;
        IF v_left < v_quantity + 10 THEN
            LET v_left = v_left + 91;
        END IF
        UPDATE stock SET quantity = v_left - v_quantity, sold = sold + v_quantity
         WHERE district_id = v_district AND product_id = v_product;
        LET v_amount = v_price * v_quantity;
        INSERT INTO entry_line VALUES (v_district, v_entry, v_line, v_product, v_quantity, v_amount);
        LET v_total = v_total + v_amount;
    END FOR
    LET v_total = v_total * (100 + v_tax - v_discount) / 100;
    INSERT INTO entry VALUES (v_district, v_entry, v_customer, v_total);
    COMMIT WORK;
    RETURN v_total;
END FUNCTION;

CREATE FUNCTION order_entry(p_count INTEGER) RETURNING DECIMAL(18,2);
    DEFINE i, v_customers INTEGER;
    DEFINE v_total DECIMAL(18,2);

    SELECT MAX(id) INTO v_customers FROM customer;
    LET v_total = 0;
    FOR i = 1 TO p_count
        LET v_total = v_total + new_entry(i, v_customers);
    END FOR
    RETURN v_total;
END FUNCTION;
