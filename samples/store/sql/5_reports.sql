CREATE FUNCTION aged_debt(p_as_of DATE)
    RETURNING VARCHAR(60) AS customer, DECIMAL(12,2) AS not_due, DECIMAL(12,2) AS late, DECIMAL(12,2) AS over_30_days;

    DEFINE v_name LIKE customer.name;
    DEFINE v_not_due, v_late, v_very_late DECIMAL(12,2);

    BEGIN
        ON EXCEPTION IN (-206)      -- left by an earlier call, or not there yet
        END EXCEPTION WITH RESUME
        DROP TABLE tmp_debt;
    END

    SELECT customer_id, p_as_of - due_date AS days_late, total - paid AS owed
      FROM invoice
     WHERE paid < total
      INTO TEMP tmp_debt WITH NO LOG;

    FOREACH
        SELECT c.name,
               SUM(CASE WHEN d.days_late <= 0 THEN d.owed ELSE 0 END),
               SUM(CASE WHEN d.days_late BETWEEN 1 AND 30 THEN d.owed ELSE 0 END),
               SUM(CASE WHEN d.days_late > 30 THEN d.owed ELSE 0 END)
          INTO v_name, v_not_due, v_late, v_very_late
          FROM tmp_debt d, customer c
         WHERE c.customer_id = d.customer_id
         GROUP BY c.name
         ORDER BY c.name

        RETURN v_name, v_not_due, v_late, v_very_late WITH RESUME;
    END FOREACH

END FUNCTION
DOCUMENT 'What each customer owes, by how late it is.';


CREATE FUNCTION audit_books()
    RETURNING VARCHAR(60) AS rule, DECIMAL(14,2) AS booked, DECIMAL(14,2) AS expected;

    RETURN 'Stock on hand is the sum of its moves',
           (SELECT SUM(on_hand) FROM stock),
           (SELECT NVL(SUM(quantity), 0) FROM stock_move) WITH RESUME;

    RETURN 'Reserved stock is what open orders hold',
           (SELECT SUM(reserved) FROM stock),
           (SELECT NVL(SUM(l.quantity), 0) FROM order_line l, orders o
             WHERE o.order_id = l.order_id AND o.status = 'O') WITH RESUME;

    RETURN 'Invoices come to the shipped lines',
           (SELECT NVL(SUM(total), 0) FROM invoice),
           (SELECT NVL(SUM(l.net + l.tax), 0) FROM order_line l, orders o
             WHERE o.order_id = l.order_id AND o.status = 'S') WITH RESUME;

    RETURN 'Every payment is set against invoices',
           (SELECT NVL(SUM(paid), 0) FROM invoice),
           (SELECT NVL(SUM(amount), 0) FROM payment) WITH RESUME;

    RETURN 'Balances are the unpaid invoices',
           (SELECT SUM(balance) FROM customer),
           (SELECT NVL(SUM(total - paid), 0) FROM invoice) WITH RESUME;

END FUNCTION
DOCUMENT 'Pairs of totals that are kept apart and must agree.';
