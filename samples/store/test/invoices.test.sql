-- Two invoices for the joinery: 154.58 due on 22 January, and 26.70 due on 15 March.
CREATE PROCEDURE invoice_the_joinery()
    DEFINE v_invoice_id INTEGER;

    LET v_invoice_id = ship_order(order_of(102, 'DRILL-18', 1), MDY(1, 8, 2025));
    LET v_invoice_id = ship_order(order_of(102, 'GUIDE-1', 1), MDY(3, 1, 2025));
END PROCEDURE;

CREATE PROCEDURE test_a_payment_settles_the_oldest_invoice_first()
    CALL invoice_the_joinery();

    CALL assert_equals(21.28, take_payment(102, TODAY, 160));
    CALL assert_rows('SELECT total, paid FROM invoice ORDER BY due_date', '154.58|154.58', '26.70|5.42');
END PROCEDURE;

CREATE PROCEDURE test_nobody_pays_more_than_is_owed()
    CALL assert_error('EXECUTE FUNCTION take_payment(101, TODAY, 0.01)', -746, 'Only 0.00 is owed');
END PROCEDURE;

CREATE PROCEDURE test_debt_is_late_from_the_day_after_it_is_due()
    CALL set_clock('2025-03-15 09:00:00');
    CALL invoice_the_joinery();

    CALL assert_rows('EXECUTE FUNCTION aged_debt(TODAY)', 'Mill Lane Joinery|26.70|0.00|154.58');
    CALL assert_rows('EXECUTE FUNCTION aged_debt(TODAY + 1)', 'Mill Lane Joinery|0.00|26.70|154.58');
END PROCEDURE;

CREATE PROCEDURE test_the_books_agree()
    DEFINE v_rule VARCHAR(60);
    DEFINE v_booked, v_expected DECIMAL(14,2);

    CALL invoice_the_joinery();
    FOREACH EXECUTE FUNCTION audit_books() INTO v_rule, v_booked, v_expected
        CALL assert_equals(v_expected, v_booked, v_rule);
    END FOREACH
END PROCEDURE;
