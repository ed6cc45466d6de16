CREATE FUNCTION ship_order(p_order_id INTEGER, p_date DATE)
    RETURNING INTEGER AS invoice_id;

    DEFINE v_customer_id, v_invoice_id INTEGER;
    DEFINE v_terms LIKE customer.terms_days;
    DEFINE v_total LIKE invoice.total;

    CALL close_order(p_order_id, 'S');

    SELECT c.customer_id, c.terms_days
      INTO v_customer_id, v_terms
      FROM orders o JOIN customer c ON c.customer_id = o.customer_id
     WHERE o.order_id = p_order_id;
    LET v_total = (SELECT SUM(net + tax) FROM order_line WHERE order_id = p_order_id);

    INSERT INTO invoice (order_id, customer_id, due_date, total)
        VALUES (p_order_id, v_customer_id, p_date + v_terms, v_total);
    LET v_invoice_id = DBINFO('sqlca.sqlerrd1');
    UPDATE customer SET balance = balance + v_total WHERE customer_id = v_customer_id;

    RETURN v_invoice_id;

END FUNCTION
DOCUMENT 'Ships an order and invoices it. Call it in a transaction.';


CREATE FUNCTION take_payment(p_customer_id INTEGER, p_date DATE, p_amount DECIMAL(12,2))
    RETURNING DECIMAL(12,2) AS balance;

    DEFINE v_balance, v_left, v_owed, v_part DECIMAL(12,2);
    DEFINE v_invoice_id INTEGER;

    SELECT balance INTO v_balance FROM customer WHERE customer_id = p_customer_id;
    IF p_amount > v_balance THEN
        RAISE EXCEPTION -746, 0, 'Only ' || v_balance || ' is owed';
    END IF

    INSERT INTO payment (customer_id, paid_on, amount) VALUES (p_customer_id, p_date, p_amount);
    UPDATE customer SET balance = balance - p_amount WHERE customer_id = p_customer_id;

    LET v_left = p_amount;
    FOREACH
        SELECT invoice_id, total - paid
          INTO v_invoice_id, v_owed
          FROM invoice
         WHERE customer_id = p_customer_id AND paid < total
         ORDER BY due_date, invoice_id

        LET v_part = LEAST(v_left, v_owed);
        UPDATE invoice SET paid = paid + v_part WHERE invoice_id = v_invoice_id;
        LET v_left = v_left - v_part;
        IF v_left = 0 THEN
            EXIT FOREACH;
        END IF
    END FOREACH

    RETURN v_balance - p_amount;

END FUNCTION
DOCUMENT 'Books a payment against the invoices that fell due first. Call it in a transaction.';
